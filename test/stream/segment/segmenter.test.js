const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkProperty } = require('../../support/check');
const { Bench, MIDNIGHT } = require('../../support/segmenter');

const everySecond = (values, from = 0) => values.map((value, at) => [from + at, value]);

/** Readings 0 to 7 seconds apart, so that no pause equals a `quietSeconds` of 4.5. */
const streams = fc.array(fc.tuple(fc.nat(7), fc.nat(3)), { maxLength: 60 }).map((steps) => {
  let second = 0;
  return steps.map(([pause, value]) => [(second += pause), value]);
});

function cyclesByDefinition(readings, threshold, quietSeconds) {
  const active = readings.flatMap(([, value], at) => (value > threshold ? [at] : []));
  const apart = (a, b) => a === undefined || b === undefined || readings[b][0] - readings[a][0] > quietSeconds;
  const firsts = active.filter((at, rank) => apart(active[rank - 1], at));
  const lasts = active.filter((at, rank) => apart(at, active[rank + 1]));
  return firsts.map((first, cycle) => readings.slice(first, lasts[cycle] + 1).map(([, value]) => value));
}

// prettier-ignore
describe('the segmenter', () => {
  it('cuts activity as it is defined', () => {
    checkProperty(fc.property(streams, (readings) => {
      const { points } = new Bench({ threshold: 1, quietSeconds: 4.5 }).replay(readings).flush();
      assert.deepEqual(points, cyclesByDefinition(readings, 1, 4.5));
    }));
  });

  it('cuts a replay as it cut the live stream, in every mode', () => {
    const modes = fc.constantFrom('activity', 'gap', 'count', 'time', 'field');
    checkProperty(fc.property(streams, modes, (stream, mode) => {
      const config = { mode, quietSeconds: 4.5, segmentSize: 5, segmentSeconds: 10 };
      const readings = stream.map(([second, value]) => [second, value, { id: value >> 1 }]);
      const { points } = new Bench(config).live(readings).flush();
      assert.deepEqual(new Bench(config).replay(readings).flush().points, points);
      if (mode !== 'activity') assert.deepEqual(points.flat(), stream.map(([, value]) => value));
    }));
  });

  it('ends the cycle of a sensor that falls silent, counting from its last active reading', () => {
    const bench = new Bench({ quietSeconds: 10 }).live([[0, 5], [1, 6], [8, 0]]);
    assert.deepEqual(bench.waitUntil(10.9).points, []);
    assert.deepEqual(bench.waitUntil(11).points, [[5, 6]]);
    assert.equal(bench.sent[0].endedBy, 'silence');
  });

  it('waits out a hitch in a replay, but not for ever', () => {
    const bench = new Bench({ quietSeconds: 1 }).replay([[0, 5]]);
    assert.deepEqual(bench.waitUntil(1e6 + 3).points, []);
    assert.deepEqual(bench.waitUntil(1e6 + 6).points, [[5]]);
  });

  it('lets a slowly replayed file take its time', () => {
    const bench = new Bench({ quietSeconds: 1 }).replay([[0, 5, { fromFile: true }]]);
    assert.deepEqual(bench.waitUntil(1e6 + 120).points, []);
  });

  it('keeps repeated and slightly backward times in their order', () => {
    const [{ points, seconds }] = new Bench().replay([[5, 1], [5, 2], [3, 3], [6, 4]]).flush().sent;
    assert.deepEqual([points, seconds], [[1, 2, 3, 4], [5, 5, 5, 6]]);
  });

  it('starts afresh when the clock jumps back', () => {
    const { sent } = new Bench().replay([[5000, 1], [0, 2]]).flush();
    assert.deepEqual(sent.map(({ endedBy, seconds }) => [endedBy, seconds]), [['clock', [5000]], ['flush', [0]]]);
  });

  it("gives a reading without a time its arrival, on the sensor's clock", () => {
    const live = new Bench().waitUntil(7);
    live.add(NaN, 1);
    assert.deepEqual(live.flush().sent[0].seconds, [7]);
    const late = new Bench().replay([[20, 1]]).waitUntil(1e6 + 2);
    late.add(NaN, 2);
    assert.deepEqual(late.flush().sent[0].seconds, [20, 22]);
  });

  it('cuts days at local midnight, also when the clocks change', () => {
    const start = (Date.UTC(2025, 2, 29, 23) - MIDNIGHT) / 1000;
    const hours = Array.from({ length: 30 }, (_, hour) => [start + hour * 3600, hour]);
    const { points } = new Bench({ mode: 'time', segmentSeconds: 86400, timeZone: 'Europe/Berlin' }).replay(hours);
    assert.equal(points[0].length, 23);
  });

  it('drops blips', () => {
    const bench = new Bench({ quietSeconds: 5, minSeconds: 2 }).replay([[0, 9], ...everySecond([1, 2, 3], 10)]).flush();
    assert.deepEqual([bench.points, bench.blips], [[[1, 2, 3]], 1]);
  });

  it('averages into even bins, and holds the last reading through empty ones', () => {
    const [{ points, seconds }] = new Bench({ resampleSeconds: 10 }).replay([[1, 2], [9, 4], [35, 8]]).flush().sent;
    assert.deepEqual([points, seconds], [[3, 4, 4, 8], [1, 11, 21, 31]]);
  });

  it('averages the largest numbers without overflow', () => {
    assert.deepEqual(new Bench({ mode: 'gap', resampleSeconds: 10 }).replay(everySecond([1e308, -1e308])).flush().points, [[0]]);
  });

  it('averages a route across 180°', () => {
    const named = { fields: ['lat', 'lon'] };
    const bench = new Bench({ mode: 'gap', resampleSeconds: 10 }).replay([[0, [1, 179], named], [1, [3, -177], named]]);
    assert.deepEqual(bench.flush().points, [[[2, -179]]]);
  });

  it('drops or fills missing values', () => {
    const readings = everySecond([2, NaN, 6, 8]);
    const [{ points, sequence }] = new Bench({ mode: 'count', segmentSize: 3 }).replay(readings).sent;
    assert.deepEqual([points, sequence.dropped], [[2, 6, 8], 1]);
    assert.deepEqual(new Bench({ mode: 'count', segmentSize: 3, missing: 'interpolate' }).replay(readings).points, [[2, 4, 6]]);
  });

  it('flushes an idle topic', () => {
    const bench = new Bench({ mode: 'count', idleSeconds: 100 }).live([[0, 1]]);
    assert.equal(bench.waitUntil(99).sent.length, 0);
    assert.equal(bench.waitUntil(100).sent[0].endedBy, 'idle');
  });

  it('refuses a reading past a limit, and takes readings again once there is room', () => {
    for (const [code, limit] of [['maxGroups', 1], ['maxBufferedBytes', 540]]) {
      const bench = new Bench({ [code]: limit }).replay([[0, 1]]);
      assert.throws(() => bench.add(0, 2, { topic: 'b' }), { code });
      bench.flush().add(0, 2, { topic: 'b' });
      assert.deepEqual([...bench.segmenter.open.keys()], ['b']);
    }
  });

  it('refuses a reading of another dimension, and keeps the segment', () => {
    const bench = new Bench().replay([[0, [1, 2]]]);
    assert.throws(() => bench.add(1, 3), /dimension 1/);
    assert.deepEqual(bench.flush().points, [[[1, 2]]]);
  });

  it('gives the same segments with a restart at any point', () => {
    const values = fc.array(fc.constantFrom(0, 1, 2.5, NaN), { minLength: 200, maxLength: 400 });
    checkProperty(fc.property(values, fc.nat(400), fc.constantFrom('activity', 'count'), (values, cut, mode) => {
      const config = { mode, quietSeconds: 9, segmentSize: 150 };
      const readings = everySecond(values);
      const bench = new Bench(config).replay(readings.slice(0, cut)).restart().replay(readings.slice(cut)).flush();
      assert.deepEqual(bench.sent, new Bench(config).replay(readings).flush().sent);
      assert.equal(bench.store.size, 0);
    }), 50);
  });
});
