const assert = require('node:assert/strict');
const fc = require('fast-check');
const { PagedReadings } = require('#src/stream/paged-readings');
const { checkProperty } = require('../support/check');

const KINDS = [(at) => at / 7, (at) => (at % 150 === 3 ? NaN : at), (at) => `state ${at % 3}`];

describe('paged readings', () => {
  it('give back any stretch as a plain list would, also when they are rebuilt from pages of any size', () => {
    const counts = fc.array(fc.oneof(fc.constant(128), fc.integer({ min: 1, max: 300 })), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(counts, fc.constantFrom(...KINDS), fc.nat(), fc.nat(), (sizes, valueAt, a, b) => {
      const [all, rows] = [new PagedReadings(2), []];
      for (const size of sizes) {
        const part = new PagedReadings(2);
        for (let left = size; left > 0; left--) {
          rows.push([valueAt(rows.length), rows.length]);
          part.add(10 * rows.length, rows.at(-1));
        }
        for (let index = 0; index < part.pageCount; index++) all.addPage(JSON.parse(JSON.stringify(part.page(index))));
      }
      const [from, to] = [a % rows.length, b % (rows.length + 1)];
      const times = rows.map((_, at) => 10 * (at + 1));
      assert.deepEqual(all.slice(from, to), { times: times.slice(from, to), cells: rows.slice(from, to).flat() });
      assert.deepEqual([all.start, all.timeAt(from), all.end], [10, times[from], times.at(-1)]);
    });
    checkProperty(property, 200);
  });
});
