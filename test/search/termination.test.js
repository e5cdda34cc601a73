const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean } = require('#src/index');
const { listOf } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost } = require('../support/naive');

// Thirds and tenths round in single precision, and at these lengths no centre fits its sequences exactly.
const value = fc.oneof(
  fc.integer({ min: -4, max: 4 }),
  fc.integer({ min: -999, max: 999 }).map((tenths) => tenths / 10),
);
const windowWithDuplicates = fc
  .tuple(listOf(listOf(value, 6), 4), listOf(fc.nat(), 7))
  .map(([distinct, picks]) => picks.map((pick) => distinct[pick % distinct.length]));
const limits = { maxLength: fc.integer({ min: 1, max: 3 }), seed: fc.nat(99) };

const METHODS = {
  mean: { auto: {}, sample: {}, net: {}, exact: {}, grid: { costPower: 1 } },
  cluster: { auto: {}, sample: {}, simplify: { costPower: 1 } },
};

describe('a search of a tiny window', () => {
  it('finds the one centre of one sequence, whose cost no further centre can lower', () => {
    for (const budget of [1, 1000, undefined]) {
      const { centers, cost } = cluster([[4, 0, 3]], { maxLength: 1, budget });
      assert.equal(centers.length, 1);
      assertClose(centers[0].points[0], 7 / 3, 1e-6);
      assertClose(cost, 26 / 3);
    }
  });

  for (const [method, needs] of Object.entries(METHODS.mean)) {
    it(`ends with a true cost by the mean method ${method}`, () => {
      const settings = fc.record({ ...limits, budget: fc.constantFrom(1, 1e3, 1e6) });
      checkProperty(
        fc.property(windowWithDuplicates, settings, (list, drawn) => {
          const options = { ...drawn, ...needs, method };
          const { points, cost } = mean(list, options);
          assert.ok(points.length <= options.maxLength);
          assertClose(cost, naiveCost([points], list, options));
        }),
        40,
      );
    });
  }

  for (const [method, needs] of Object.entries(METHODS.cluster)) {
    it(`ends with a true cost by the cluster method ${method}, also with more clusters than sequences`, () => {
      const clusters = fc.constantFrom(1, 2, 3, 9, ...(method === 'auto' ? ['auto', 1e9] : []));
      const settings = fc.record({ ...limits, clusters, budget: fc.constantFrom(1, 1e3, 1e6) });
      checkProperty(
        fc.property(windowWithDuplicates, settings, (list, drawn) => {
          const options = { ...drawn, ...needs, method };
          const { centers, cost, sizes } = cluster(list, options);
          const points = centers.map((center) => center.points);
          assert.ok(sizes.length <= new Set(list.map(String)).size && sizes.every((size) => size > 0));
          assertClose(cost, naiveCost(points, list, options));
        }),
        method === 'auto' ? 200 : 40,
      );
    });
  }
});
