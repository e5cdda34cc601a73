const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean } = require('#src/index');
const { sequences, spaces, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost, optimalMeanCost, sum } = require('../support/naive');
const { simulator } = require('../support/shapes');

describe('effort', () => {
  for (const effort of ['fast', 'best']) {
    it(`"${effort}" reports the true cost of at most maxLength vertices, in any metric`, () => {
      checkProperty(
        fc.property(
          spaces({ most: 5, maxLength: 6 }),
          fc.constantFrom(undefined, 1, 3),
          fc.constantFrom(1, 3, 40),
          fc.constantFrom(1, 1e5),
          ([list, space], costPower, maxLength, budget) => {
            const options = { ...space, costPower, maxLength, effort, budget, clusters: 2 };
            for (const { cost, points, centers = [{ points }] } of [mean(list, options), cluster(list, options)]) {
              const found = centers.map((center) => center.points);
              assert.ok(found.every(({ length }) => length <= maxLength));
              assertClose(cost, naiveCost(found, list, options), 1e-6);
            }
          },
        ),
        effort === 'fast' ? 100 : 15,
      );
    });
  }

  const windows = [1, 2, 3].map((seed) => simulator(seed).cycles('wave', 12, { noise: 0.4, length: 30 }));
  const costOf = (search, effort) => sum(windows.map((list) => search(list, { effort }).cost));

  for (const [name, search] of Object.entries({ mean, cluster })) {
    it(`lowers the cost of ${name} from "fast" to "normal" to "best"`, () => {
      const [fast, normal, best] = ['fast', 'normal', 'best'].map((effort) => costOf(search, effort));
      assert.ok(best < normal && normal < fast && fast < 1.4 * best, `${fast}, ${normal}, ${best}`);
      assert.equal(costOf(search), normal);
    });
  }

  it('"best" gives the optimum of two sequences, and proves it', () => {
    const weighted = sequences({ least: 2, most: 2, maxLength: 4 }).chain((list) =>
      fc.tuple(fc.constant(list), weightsFor(list)),
    );
    checkProperty(
      fc.property(weighted, fc.integer({ min: 1, max: 3 }), ([list, weights], maxLength) => {
        const { cost, ratio } = mean(list, { effort: 'best', maxLength, weights });
        assertClose(cost, optimalMeanCost(list, { maxLength, weights }));
        assertClose(ratio, 1);
      }),
      30,
    );
  });

  it('is refused by name if unknown', () => {
    assert.throws(() => mean([[1]], { effort: 'hard' }), /effort must be/);
  });
});
