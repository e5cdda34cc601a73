// Each bound is called with no ceiling, and with results that are not the true ones, so that no cap can keep it low.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean } = require('#src/index');
const { withDataset } = require('#src/fit/dataset');
const { pairOptimum } = require('#src/fit/pair-optimum');
const { withoutSimd } = require('#src/kernel/index');
const { FreePairs } = require('#src/proof/free-pair');
const { groupBound } = require('#src/proof/grouping');
const { lowerBoundOf } = require('#src/proof/lower-bound');
const { listOf, sequences, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost, optimalMeanCost, product, sum } = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

const weighted = (size) => sequences(size).chain((list) => fc.tuple(fc.constant(list), weightsFor(list)));
const moved = (list, scale, offset) =>
  JSON.parse(JSON.stringify(list), (_, value) => (typeof value === 'number' ? value * scale + offset : value));
const movedBy = fc.constantFrom([1, 0], [1e-9, 0], [1e5, 0], [1, 1e7]);
const assertBelow = (bound, optimum) => assert.ok(bound >= 0 && bound <= optimum, `${bound} is above ${optimum}`);

/** The least over all ways to put `size` items in up to `count` parts. */
function leastSplit(size, count, costOf) {
  const known = new Map();
  const costOfPart = (part) => known.get(`${part}`) ?? known.set(`${part}`, part.length && costOf(part)).get(`${part}`);
  const labels = [...Array(count).keys()];
  const partsOf = (split) => labels.map((label) => [...split.keys()].filter((index) => split[index] === label));
  return Math.min(...product(Array(size).fill(labels)).map((split) => sum(partsOf(split).map(costOfPart))));
}

describe('the best mean of two sequences', () => {
  it('has the cost that enumerating all warpings gives, under any ceiling, with or without SIMD', () => {
    checkProperty(
      fc.property(
        weighted({ least: 2, most: 2, maxLength: 4 }),
        fc.integer({ min: 1, max: 3 }),
        fc.constantFrom(0.5, 1.001, Infinity),
        fc.constantFrom((work) => work(), withoutSimd),
        ([list, weights], maxLength, share, run) => {
          const optimum = optimalMeanCost(list, { maxLength, weights });
          const ceiling = share === Infinity ? share : share * optimum;
          const { problem } = setUp(list, { maxLength, weights });
          const { cost, center } = run(() => pairOptimum(problem, ceiling, Infinity));
          assertClose(cost, Math.min(optimum, ceiling));
          assert.equal(center !== undefined, optimum < ceiling);
          if (center) assertClose(naiveCost([problem.space.toPoints(center)], list, { weights }), optimum);
        },
      ),
      100,
    );
  });

  it('is what the boxes of "exact" find for longer ones', () => {
    for (const shape of ['hump', 'wave', 'dip']) {
      const [a, b] = simulator(shape).cycles(shape, 2, { length: 14, noise: 0.3 });
      const byBoxes = mean([a, b, b], { maxLength: 4, method: 'exact' });
      assertClose(mean([a, b], { maxLength: 4, method: 'exact', weights: [1, 2] }).cost, byBoxes.cost);
    }
  });

  it('lets "exact" finish on 24 points at length 8, unless the budget is too small', () => {
    const pair = simulator(1).cycles('wave', 2, { length: 24, noise: 0.3 });
    const options = { maxLength: 8, method: 'exact' };
    assert.deepEqual(mean(pair, { ...options, budget: 1e7 }).guarantee, { factor: 1, probability: 1 });
    assert.equal(mean(pair, { ...options, budget: 1e3 }).guarantee, null);
  });

  it('costs at a free length what it does with a vertex for every point', () => {
    checkProperty(
      fc.property(sequences({ least: 2, most: 2, maxLength: 12 }), movedBy, (points, [scale, offset]) => {
        const { problem } = setUp(moved(points, scale, offset), { maxLength: 24 });
        const optimum = pairOptimum(problem, Infinity, Infinity).cost;
        const free = new FreePairs(problem.space.dimension, 12);
        assertBelow(free.bound(...problem.series, Infinity, Infinity), optimum);
        assertClose(free.bound(...problem.series, 1.01 * optimum, Infinity), optimum);
      }),
    );
  });
});

describe('the bound from pairs', () => {
  /** With a centre so far off that its costs limit nothing. */
  function uncappedBound(list, options, centerCount, proof) {
    const { problem } = setUp(list, options);
    const far = problem.space.slice(problem.series[0], 0).map((value) => value + (options.metric ? 5 : 1e14));
    const fit = withDataset(problem, (data) => data.fit(far));
    return lowerBoundOf(problem, { cost: fit.cost, warpingCosts: fit.costs, centerCount, fit }, { proof });
  }

  it('is never above the enumerated optimum of a mean or a clustering, at any scale', () => {
    checkProperty(
      fc.property(
        weighted({ least: 2, most: 4, maxLength: 3, maxDimension: 2 }),
        fc.integer({ min: 1, max: 2 }),
        fc.integer({ min: 1, max: 3 }),
        movedBy,
        ([points, weights], maxLength, count, [scale, offset]) => {
          const list = moved(points, scale, offset);
          const optimum = leastSplit(list.length, count, (part) =>
            optimalMeanCost(
              part.map((at) => list[at]),
              { maxLength, weights: part.map((at) => weights[at]) },
            ),
          );
          for (const proof of ['quick', 'tight']) {
            assertBelow(uncappedBound(list, { maxLength, weights }, count, proof), optimum);
            assertBelow(cluster(list, { clusters: count, maxLength, weights, proof }).lowerBound, optimum);
          }
        },
      ),
      80,
    );
  });

  it('is never above the best split of a group, whatever its target', () => {
    checkProperty(
      fc.property(listOf(listOf(fc.nat(20), 6, 6), 6, 2), fc.integer({ min: 1, max: 3 }), (rows, count) => {
        const excesses = rows.map((_, a) => Float64Array.from(rows, (_, b) => (a === b ? 0 : rows[a][b] + rows[b][a])));
        const optimum = leastSplit(rows.length, count, (part) =>
          sum(product([part, part]).map(([a, b]) => excesses[a][b] / 2 / Math.max(part.length - 1, 1))),
        );
        for (const target of [optimum, 2 * optimum + 1]) assertBelow(groupBound(excesses, count, target, 50), optimum);
      }),
      40,
    );
  });

  it('bites where every sequence fits within maxLength', () => {
    const { cycle } = simulator(2);
    const list = Array.from({ length: 12 }, (_, at) => cycle('hump', { length: 16, offset: (at % 6) / 6 }));
    assert.ok(mean(list).ratio < 2, `${mean(list).ratio}`);
    const { ratio } = cluster(list, { clusters: 2, proof: 'tight' });
    assert.ok(ratio < 3, `${ratio}`);
  });

  it('is nearly the cost of two routes side by side, and not above it', () => {
    const routes = [0, 1].map((lane) => Array.from({ length: 6 }, (_, at) => [60 + lane / 5000, 10 + at / 100]));
    const { cost } = mean(routes, { metric: 'haversine' });
    const bound = uncappedBound(routes, { metric: 'haversine' }, 1, 'quick');
    assertBelow(bound, cost);
    assertClose(bound, cost, 1e-6);
  });
});
