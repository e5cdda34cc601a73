const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('#src/base/errors');
const { mean } = require('#src/index');
const { limitOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { CenterStore } = require('#src/stream/center-store');
const { packedSequence, packSequence } = require('#src/stream/packing');
const { TemplateStore } = require('#src/stream/template-store');
const { parseStored, readSnapshot } = require('#src/stream/snapshot');
const { checkProperty } = require('../support/check');
const { cycles, range } = require('../support/cycles');
const { WindowRig } = require('../support/windows');

const throughJson = (value) => JSON.parse(JSON.stringify(value));
const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(-1, 0, 0.5, 1e308, -8.64e15, 8.64e15, 2 ** 53 - 1, '', 'AAAAAAAA+H8=', 'AAAAAAAA8D8=', true, false),
  fc.constant(JSON.parse('{"__proto__": {"polluted": true}, "constructor": {"prototype": {"polluted": true}}}')),
);

/** `value` with one of its parts, which `path` picks, replaced. */
function damaged(value, [pick, ...path], replacement) {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (pick === undefined || keys.length === 0) return replacement;
  const key = keys[pick % keys.length];
  return Object.assign(structuredClone(value), { [key]: damaged(value[key], path, replacement) });
}

/** Whether `load` took the data. Anything but an InputError is a fault. */
function takes(load) {
  try {
    load();
    return true;
  } catch (error) {
    assert.ok(error instanceof InputError, error.stack);
    return false;
  } finally {
    assert.equal({}.polluted, undefined);
  }
}

const damage = fc.tuple(fc.array(fc.nat(), { maxLength: 5 }), junk);

describe('snapshots', () => {
  it('keep every bit of a sequence', () => {
    const values = fc.float64Array({ noNaN: true, noDefaultInfinity: true, minLength: 1 });
    checkProperty(
      fc.property(values, (numbers) => {
        const sequence = { values: numbers, dimension: 1, times: numbers.toSorted(), fields: ['watts'], dropped: 1 };
        assert.deepEqual(parseStored(packedSequence, throughJson(packSequence(sequence))), sequence);
      }),
    );
  });

  it('are refused in a version that is not known', () => {
    assert.throws(() => readSnapshot({ version: 2, other: [] }, 1), /version 2/);
    checkProperty(fc.property(junk, (value) => !takes(() => readSnapshot(value, 1))));
  });

  for (const options of [
    { windowSize: 3, windowStep: 2 },
    { window: 'time', windowTime: 'event', windowSize: 3, windowStep: 1 },
    { window: 'time', windowSize: 3 },
  ]) {
    it(`of windows ${JSON.stringify(options)} are refused or usable when damaged, and cost no other sequence`, () => {
      const original = new WindowRig(options);
      range(6).forEach((number) => original.add(number, { eventTime: (original.now = number * 1000) }));
      const saved = [...original.saved()];
      checkProperty(
        fc.property(fc.nat(saved.length - 1), damage, (at, [path, replacement]) => {
          const [name, data] = [saved[at][0], damaged(saved[at][1], path, replacement)];
          const rig = new WindowRig(options);
          const state = new Map(saved).set(name, data);
          if (!takes(() => rig.windows.records.restore(name, data))) state.delete(name);
          rig.restart(options, state);
          for (const group of rig.windows.groups.keys()) rig.windows.flush(group, 'flush');
          assert.ok(new Set(rig.finishNumbers().flat()).size >= 5);
        }),
        1000,
      );
    });
  }

  it('of templates and centres are refused or taken when damaged', () => {
    const centers = [mean(cycles('bump', 3), { maxLength: 3 }).template];
    const state = { put() {}, remove() {} };
    const templateStore = new TemplateStore(resolveOptions(limitOptions), state);
    checkProperty(
      fc.property(damage, ([path, replacement]) => {
        takes(() => templateStore.restore('templates a', damaged(centers, path, replacement)));
        const data = damaged({ space: '', centers, nextId: 2 }, path, replacement);
        takes(() => new CenterStore(state, '').restore('centers a', data));
      }),
      1000,
    );
  });
});
