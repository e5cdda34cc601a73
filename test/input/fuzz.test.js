const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fc = require('fast-check');
const { checkProperty } = require('../support/check');
const { payloads, readingSettings } = require('../support/payloads');
const { read } = require('../support/reading');

function assertSoundOrRefused(payload, options) {
  let sequence;
  try {
    sequence = read(payload, options);
  } catch (error) {
    assert.equal(error.name, 'InputError', error.stack);
    return;
  }
  const { values, points, times = [] } = sequence;
  assert.ok(points.length > 0 && values.every(Number.isFinite));
  assert.ok(times.length === 0 || times.length === points.length);
  assert.ok(times.every((time, at) => Number.isFinite(time) && !(time < times[at - 1])));
}

describe('reading any payload', () => {
  it('gives a sound sequence or an InputError, and leaves prototypes alone', () => {
    const inherited = Object.getOwnPropertyNames(Object.prototype);
    const metrics = fc.constantFrom(undefined, 'discrete');
    const times = fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, payloads);
    const property = fc.property(payloads, readingSettings, metrics, times, (payload, options, metric, times) =>
      assertSoundOrRefused(payload, { ...options, metric, times }),
    );
    checkProperty(property, 3000);
    assert.deepEqual(Object.getOwnPropertyNames(Object.prototype), inherited);
  });

  it('ends damaged files and messages in a result or an InputError, within 25 s and a heap of 64 MB', () => {
    const script = require.resolve('../support/fuzz-parsers');
    const options = { timeout: 25_000, killSignal: 'SIGKILL', encoding: 'utf8' };
    const { status, stderr } = spawnSync(process.execPath, ['--max-old-space-size=64', script, '1500'], options);
    assert.equal(status, 0, stderr);
  });

  it('comes back from payloads that contain themselves', () => {
    const row = { value: 1 };
    Object.assign(row, { a: row, b: row });
    assert.deepEqual(read([row]).points, [1]);
    const wrapper = {};
    wrapper.data = wrapper;
    assert.throws(() => read(wrapper), { name: 'InputError' });
  });

  it('comes back from long runs of one character', () => {
    for (const character of ['1', ' ', ',', '"', '(', '[', '\\', '.', '1,', '1 ', '\n']) {
      const run = character.repeat(50_000);
      for (const payload of [`${run}x`, `[${run}`, `a,b\n${run}x\n1,2`, [{ [run]: `${run}x`, time: run }]]) {
        assertSoundOrRefused(payload);
      }
    }
  });
});
