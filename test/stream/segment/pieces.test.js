const assert = require('node:assert/strict');
const fc = require('fast-check');
const { columnsOf } = require('#src/stream/paged-readings');
const { joinPieces, readPiece } = require('#src/stream/segment/pieces');
const { checkProperty } = require('../../support/check');
const { Bench } = require('../../support/segmenter');

const benchWith = (count, from = 0) => new Bench().replay(Array.from({ length: count }, (_, at) => [from + at, 1]));

describe("an open segment's saved pieces", () => {
  it('are not written again for a later reading', () => {
    const bench = benchWith(1000);
    bench.store.clear();
    bench.add(1000, 1);
    assert.equal(bench.store.size, 1);
    assert.ok(columnsOf(readPiece(bench.pieces()[0]).page).times.length < 200);
  });

  it("leave out an older segment's, and count its readings", () => {
    const pieces = [benchWith(5, 9000).pieces()[0], benchWith(130).pieces()[1]];
    const { open, lost } = joinPieces(pieces.map(readPiece));
    assert.deepEqual([open.readings.length, lost], [5, 2]);
  });

  it('open from version 1, in which no page is compressed', () => {
    const base64 = (numbers) => Buffer.from(Float64Array.from(numbers).buffer).toString('base64');
    const times = Array.from({ length: 130 }, (_, at) => 1000 * at);
    const heading = { topic: 'a', start: 0, dimension: 1, pace: 'live', active: 129 };
    const pieces = [
      { ...heading, index: 0, times: base64(times.slice(0, 128)), cells: base64(Array(128).fill(0.1)) },
      { ...heading, index: 1, times: base64(times.slice(128)), cells: [5, null] },
    ];
    const { open } = joinPieces(pieces.map(readPiece));
    assert.deepEqual(open.readings.slice(), { times, cells: [...Array(128).fill(0.1), 5, NaN] });
    assert.deepEqual([open.activeAt, open.gaps], [128_000, 1]);
  });

  it('are refused or usable, however they were damaged', () => {
    const pieces = benchWith(131).pieces();
    const keys = [...Object.keys(pieces[1]), 'packed', 'fields', 'id'];
    const damage = fc.oneof(fc.jsonValue(), fc.integer(), fc.base64String());
    const property = fc.property(fc.constantFrom(...pieces), fc.constantFrom(...keys), damage, (piece, key, value) => {
      const bench = new Bench();
      try {
        bench.segmenter.restore('a', [readPiece({ ...piece, [key]: value })]);
      } catch (error) {
        assert.equal(error.name, 'InputError');
        return;
      }
      bench.flush();
      assert.equal(bench.sent.length + bench.blips, 1);
    });
    checkProperty(property, 1000);
  });
});
