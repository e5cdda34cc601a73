const assert = require('node:assert/strict');
const fc = require('fast-check');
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
    assert.ok(readPiece(bench.pieces()[0]).times.length < 200);
  });

  it("leave out an older segment's, and count its readings", () => {
    const pieces = [benchWith(5, 9000).pieces()[0], benchWith(130).pieces()[1]];
    const { open, lost } = joinPieces(pieces.map(readPiece));
    assert.deepEqual([open.times.length, lost], [5, 2]);
  });

  it('are refused or usable, however they were damaged', () => {
    const [piece] = benchWith(3).pieces();
    const damage = fc.oneof(fc.jsonValue(), fc.integer(), fc.base64String());
    const property = fc.property(fc.constantFrom(...Object.keys(piece), 'fields', 'id'), damage, (key, value) => {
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
