const assert = require('node:assert/strict');
const { limitOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { assertPayloadSize } = require('#src/stream/payload-limits');
const { startFlow, stopFlow } = require('../support/flow');

const limits = resolveOptions(limitOptions, { maxPoints: 20_000, maxBufferedBytes: 1e7 });
const list = (count, entry = 1) => new Array(count).fill(entry);

const PAYLOADS = {
  'a table': (count) => `time,watts\r\n${'1749895200,5\r\n'.repeat(count)}`,
  'a column with bare carriage returns': (count) => '5\r'.repeat(count),
  'a table of days': (count) => `Date${',10:00'.repeat(100)}\n${`2025-06-14${',1'.repeat(100)}\n`.repeat(count / 100)}`,
  'one line': (count) => '1,5; '.repeat(count),
  'one line with spaces': (count) => '5 '.repeat(count),
  'JSON that does not end': (count) => `\ufeff[${'[1,2],'.repeat(count)}`,
  'wrapped JSON': (count) => JSON.stringify({ note: 'a " and a [', data: list(count, { w: 1, v: 2 }) }),
  'JSON that was encoded twice': (count) => JSON.stringify(JSON.stringify(list(count, { w: 1 }))),
  'JSON lines': (count) => '{"w":5,"v":6}\n'.repeat(count),
  GPX: (count) => `<?xml version="1.0"?><gpx><trkseg>${'<trkpt lat="1" lon="2"><ele>3</ele></trkpt>'.repeat(count)}`,
  KML: (count) => `<kml><coordinates>${'1,2,0 '.repeat(count)}`,
  'a Buffer': (count) => Buffer.from('5,6\n'.repeat(count)),
  'UTF-16': (count) => Buffer.from(`\ufeff${JSON.stringify(list(count, { w: 'a"' }))}`, 'utf16le'),
  'a Buffer that went through JSON': (count) => Buffer.from('55\n'.repeat(count)).toJSON(),
  'an array': list,
  'a typed array': (count) => new Float32Array(count),
  'a wrapped array': (count) => ({ results: [{ series: [{ values: list(count, [1, 2]) }] }] }),
  'text in an array': (count) => ['[1]', JSON.stringify(list(count))],
};

describe('the size of a payload, before it is parsed', () => {
  for (const [name, make] of Object.entries(PAYLOADS)) {
    it(`refuses ${name} only past maxPoints`, () => {
      assert.doesNotThrow(() => assertPayloadSize(make(20_000), limits));
      assert.throws(() => assertPayloadSize(make(40_000), limits), { code: 'maxPoints' });
    });
  }

  it("holds a batch's sequences to maxPoints, and their number to maxBufferedBytes", () => {
    const few = { ...limits, maxPoints: 5 };
    for (const write of [(batch) => batch, JSON.stringify, (batch) => batch.join('\n')]) {
      assert.doesNotThrow(() => assertPayloadSize(write(list(15_000, [1, 2])), few, true));
      assert.throws(() => assertPayloadSize(write([[1], list(15_000)]), few, true), { code: 'maxPoints' });
      assert.throws(() => assertPayloadSize(write(list(30_000, [1])), few, true), { code: 'maxBufferedBytes' });
    }
  });

  it('counts the points of a polyline', () => {
    assert.doesNotThrow(() => assertPayloadSize('{A|@'.repeat(20_000), limits, false, 'polyline'));
    assert.throws(() => assertPayloadSize('{A|@'.repeat(40_000), limits, false, 'polyline'), { code: 'maxPoints' });
  });

  it('refuses what no heap could read', () => {
    assert.throws(() => assertPayloadSize(list(30_000, new Float64Array(30_000)), limits), /too large.*heap/);
  });

  for (const type of ['dtw-segment', 'dtw-distance', 'dtw-simplify', 'dtw-mean', 'dtw-k-cluster']) {
    it(`is checked by ${type}`, async () => {
      const flow = await startFlow([
        { id: 'node', type, engine: 'engine', reference: '[1]' },
        { id: 'engine', type: 'dtw-engine', maxPoints: 10 },
      ]);
      try {
        await flow.send({ payload: `[${'1,'.repeat(20_000)}` });
        assert.equal((await flow.take(1, 'errors'))[0].error.code, 'maxPoints');
      } finally {
        await stopFlow();
      }
    });
  }
});
