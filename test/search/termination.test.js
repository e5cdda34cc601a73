const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean } = require('#src/index');
const { Random } = require('#src/base/random');
const { withDataset } = require('#src/fit/dataset');
const { clustersWithEffort } = require('#src/search/cluster/effort');
const { meanWithEffort } = require('#src/search/mean/effort');
const { listOf } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost, product } = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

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

describe('budget', () => {
  const list = ['hump', 'wave', 'dip'].flatMap((shape) => simulator(1).cycles(shape, 10, { noise: 0.3 }));
  const onePass = 16 * list.flat().length;

  for (const effort of ['fast', 'normal', 'best']) {
    it(`is overspent by only a few passes for each centre, with effort ${effort}`, () => {
      for (const [budget, clusters] of product([
        [1, 1e5, 1e6],
        [undefined, 1, 6, 'auto'],
      ])) {
        const { problem, settings } = setUp(list, { budget, effort, ...(clusters && { clusters }) });
        withDataset(problem, (data) =>
          clusters ? clustersWithEffort(data, settings, new Random(1), []) : meanWithEffort(data, settings),
        );
        const passes = (problem.work.cells - budget) / onePass;
        assert.ok(passes <= 6 + 2 * (clusters === 'auto' ? settings.maxClusters : (clusters ?? 1)), `${passes} passes`);
      }
    });
  }

  it('is not spent on trying every duplicate as a centre', () => {
    for (const points of [
      [4, 0, 3],
      [0.1, 0.7, 0.3],
      [5, 1, 1.7],
    ]) {
      const { problem, settings } = setUp(Array(500).fill(points), { clusters: 3, maxLength: 1 });
      withDataset({ ...problem, isDraft: true }, (data) => clustersWithEffort(data, settings, new Random(1), []));
      assert.ok(problem.work.cells < 400 * 500 * points.length, `${problem.work.cells} cells`);
    }
  });
});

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
