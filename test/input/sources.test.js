const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkProperty } = require('../support/check');
const { itReads } = require('../support/reading');
const { readStream } = require('../support/stream');

const T = Date.UTC(2025, 5, 14);
const run = (count) => Array.from({ length: count }, (_, at) => at);
/** Each reading's power is its place in the stream. */
const rowsOf = (field, values) => values.map((value, power) => ({ [field]: value, ts: T + 1000 * power, power }));

describe('telling sources apart', () => {
  // [field, its values, the places that are read]
  // prettier-ignore
  for (const [field, values, read] of [
    ['id', ['washer', 'dryer'], [0]],
    ['name', ['Van 1', 'Van 2', 'Van 1'], [0, 2]],
    ['id', [181, 42], [0]],
    ['id', [17, 17, 940, 940, 17], [0, 1, 4]],
    ['id', ['a3f9c2', 'b71d04', 'b71d04', 'a3f9c2'], [2]],
    ['name', ['x1', 'x1', ...Array(20).fill('y2')], [0, 1]],
    ['room', ['hall', 'cellar'], [0]],
    ['address', ['a4:c1:38:00:00:01', 'a4:c1:38:00:00:02'], [0]],
    ['plug', [1, 2], [0]],
    ['unit_id', [1, 2], [0]],
  ]) {
    it(`refuses a stream whose ${field} goes ${values.slice(0, 5).join(', ')}`, () => {
      const { points, errors } = readStream(rowsOf(field, values));
      assert.deepEqual(points, read);
      assert.match(errors[0], new RegExp(`groupBy to "payload.${field}"`));
    });
  }

  it('keeps one of a fleet that takes long turns', () => {
    const ids = run(200).map((at) => 1000 + (((at % 25) * 7919) % 1000));
    assert.equal(new Set(readStream(rowsOf('id', ids)).points.map((at) => ids[at])).size, 1);
  });

  // prettier-ignore
  for (const [what, idOf] of Object.entries({
    'count': (at) => at,
    'count in a byte': (at) => (at + 250) % 256,
    'start again': (at) => `msg-${at % 50}`,
    'are seconds': (at) => T / 1000 + Math.floor(at * 0.9),
  })) {
    it(`reads every message whose ids ${what}`, () =>
      assert.deepEqual(readStream(rowsOf('id', run(300).map(idOf))).points, run(300)));
  }

  it('reads every message whose id is a UUID, also when some come twice', () => {
    const ids = fc.uniqueArray(fc.uuid(), { minLength: 1, maxLength: 20 });
    const property = fc.property(ids, fc.func(fc.boolean()), (uuids, isRepeated) => {
      const messages = rowsOf('id', uuids).flatMap((row) => (isRepeated(row.power) ? [row, row] : [row]));
      assert.deepEqual(
        readStream(messages).points,
        messages.map(({ power }) => power),
      );
    });
    checkProperty(property, 50);
  });

  it('lets a vehicle change its driver, its stop and its address', () => {
    const messages = [...'aabb'].map((x) => ({ vehicle: 1, driver: x, name: x, address: x, lat: 1, lon: 1, speed: 4 }));
    for (const valueFields of [undefined, 'speed'])
      assert.equal(readStream(messages, { valueFields }).points.length, 4);
  });

  // prettier-ignore
  for (const [field, rowOf] of Object.entries({
    datapoint: (x) => ({ datapoint: x, value: 1 }),
    id: (x) => ({ values: [{ id: `Line.Press.${x}`, v: 1, q: true }] }),
    ident: (x) => ({ ident: x, 'position.latitude': 1, 'position.longitude': 1 }),
    hex: (x) => ({ hex: x, lat: 1, lon: 1 }),
    from: (x) => ({ from: x, sender: 'gateway', payload: { latitude_i: 1e7, longitude_i: 1e7 } }),
  })) {
    it(`refuses a second message with another ${field}`, () =>
      assert.match(readStream([rowOf('a1'), rowOf('b2')]).errors[0], new RegExp(`field "${field}"`)));
  }

  const twins = (field, names, steps) =>
    steps.flatMap((at) => names.map((name) => ({ ts: T + at, [field]: name, power: 1 })));
  it('refuses a stream in which any field tells readings of one time apart', () =>
    assert.match(readStream(twins('Stromkreis', ['Herd', 'Bad'], run(3))).errors[0], /Stromkreis/));

  // prettier-ignore
  itReads([
    ['ids one after the other', rowsOf('id', [1, 1, 2, 2]), /"1" and "2".*"id"/],
    ['two tags of one time', twins('floor', ['up', 'down'], run(2)), /"floor"/],
    ['two tables over the same time', [0, 1].flatMap((table) => twins('table', [table], run(3))), /"table"/],
    ["Prometheus's instant answer for two hosts", ['a', 'b'].map((instance) => ({ metric: { instance }, value: [T / 1000, '5'] })), /metric.instance/],
    ['phases that follow each other', rowsOf('step', ['wash', 'spin', 'wash', 'spin']), run(4)],
    ['rows of one time with ids of their own', run(8).map((at) => ({ ts: T + (at >> 1), ref: `r${at}`, power: at })), run(8)],
    ['two shifts a day', run(6).map((at) => ({ date: `2025-06-1${at >> 1}`, shift: at % 2 ? 'late' : 'early', power: at })), run(6)],
    ['one of several appliances', run(3).map((at) => ({ washer: at, plug: 5 + at, car: 9 * at })), run(3), { valueFields: 'washer' }],
  ]);
});
