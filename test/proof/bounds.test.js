const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean, simplify } = require('#src/index');
const { withoutSimd } = require('#src/kernel/simd/instance');
const { quickBound } = require('#src/proof/quick');
const { relaxedBound } = require('#src/proof/tight');
const { sequences, spaces, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { distinctPoints, leastCost, optimalMeanCost, product, sequencesOver, sum } = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

const assertBelow = (bound, optimum) =>
  assert.ok(bound >= 0 && bound <= optimum * (1 + 1e-12), `${bound} is above ${optimum}`);
const shifted = (list, offset) =>
  list.map((points) =>
    points.map((point) => (Array.isArray(point) ? point.map((value) => value + offset) : point + offset)),
  );

describe('the lower bound', () => {
  const tiny = sequences({ most: 3, maxLength: 3, maxDimension: 2 }).chain((list) =>
    fc.tuple(fc.constant(list), weightsFor(list)),
  );

  for (const options of [
    { proof: 'quick' },
    { proof: 'tight' },
    { method: 'exact' },
    { method: 'exact', budget: 1e5 },
  ]) {
    it(`is never above the enumerated optimum with ${JSON.stringify(options)}`, () => {
      checkProperty(
        fc.property(
          tiny,
          fc.integer({ min: 1, max: 3 }),
          fc.constantFrom(0, 0, 1e6, -1e12),
          ([points, weights], maxLength, offset) => {
            const list = shifted(points, offset);
            assertBelow(
              mean(list, { ...options, maxLength, weights }).lowerBound,
              optimalMeanCost(list, { maxLength, weights }),
            );
          },
        ),
        options.method ? 60 : 250,
      );
    });
  }

  it('is never above the enumerated optimum when no known cost caps it', () => {
    checkProperty(
      fc.property(
        tiny,
        fc.integer({ min: 1, max: 3 }),
        fc.constantFrom(0, 1e6),
        ([points, weights], maxLength, offset) => {
          const list = shifted(points, offset);
          const optimum = optimalMeanCost(list, { maxLength, weights });
          const { problem } = setUp(list, { maxLength, weights });
          assertBelow(quickBound(problem), optimum);
          assertBelow(quickBound(problem, { wholePoints: 2 }), optimum);
          assertBelow(relaxedBound(problem, 1.5 * optimum + 1e-6, 0), optimum);
        },
      ),
      60,
    );
  });

  const awkward = {
    'constant sequences': [
      [2, 2, 2],
      [5, 5],
    ],
    'one-point sequences': [[1], [4], [4]],
    ties: [
      [0, 1, 0],
      [1, 0, 1],
    ],
    'a mean longer than any sequence': [
      [0, 9],
      [9, 0],
    ],
    'a large step with small noise': [
      [0, 0.001, 1e9],
      [0.002, 1e9, 1e9 + 0.001],
    ],
  };
  for (const [what, list] of Object.entries(awkward)) {
    it(`holds for ${what}, also with maxLength above their length`, () => {
      for (const [maxLength, proof] of product([
        [1, 2, 3, 5],
        ['quick', 'tight'],
      ])) {
        assertBelow(mean(list, { maxLength, proof }).lowerBound, optimalMeanCost(list, { maxLength }));
      }
    });
  }

  it('is never above the cost of any mean that can be found, in every metric and power', () => {
    checkProperty(
      fc.property(
        spaces({ most: 3, maxLength: 4 }),
        fc.constantFrom(undefined, 1, 3),
        fc.integer({ min: 1, max: 2 }),
        ([list, space], costPower, maxLength) => {
          const options = { ...space, costPower, maxLength };
          const { lowerBound, cost } = mean(list, { ...options, proof: 'tight' });
          const least = Math.min(cost, leastCost(sequencesOver(distinctPoints(list), maxLength), list, options));
          assertBelow(lowerBound, least);
          assertBelow(quickBound(setUp(list, options).problem), least);
        },
      ),
    );
  });

  it('is never above the best split into two clusters', () => {
    checkProperty(
      fc.property(
        sequences({ least: 3, most: 3, maxLength: 4, maxDimension: 1 }),
        fc.constantFrom('quick', 'tight'),
        (list, proof) => {
          const costOf = (part) => optimalMeanCost(part, { maxLength: 2 });
          const optimum = Math.min(...list.map((alone, at) => costOf([alone]) + costOf(list.toSpliced(at, 1))));
          assertBelow(cluster(list, { clusters: 2, maxLength: 2, proof }).lowerBound, optimum);
        },
      ),
    );
  });

  const ownCosts = (list, maxLength) => sum(list.map((points) => simplify(points, { maxLength }).distance ** 2));

  it('is the sum of the sequences’ own best simplifications up to 500 points, with or without SIMD', () => {
    const cycles = simulator(1).cycles('wave', 3, { length: 500 });
    assertClose(mean(cycles).lowerBound, ownCosts(cycles, 16));
    assertClose(withoutSimd(() => mean(cycles)).lowerBound, ownCosts(cycles, 16));
  });

  it('is a little lower for longer sequences', () => {
    const cycles = simulator(1).cycles('wave', 3, { length: 1700 });
    const { lowerBound } = mean(cycles);
    assertBelow(lowerBound, ownCosts(cycles, 16));
    assert.ok(lowerBound > 0.85 * ownCosts(cycles, 16));
  });

  it('is much higher when tight, where the sequences differ in level', () => {
    const { cycle } = simulator(4);
    const cycles = Array.from({ length: 10 }, (_, at) => cycle('hump', { offset: at / 10 }));
    const [quick, tight] = ['quick', 'tight'].map((proof) => mean(cycles, { maxLength: 6, proof }));
    assert.ok(quick.ratio > 3 && tight.ratio < 1.5, `${quick.ratio} and ${tight.ratio}`);
    assert.equal(tight.ratio, tight.cost / tight.lowerBound);
  });

  it('is tight for routes too', () => {
    const routes = [0, 1, 2].map((lane) => Array.from({ length: 12 }, (_, at) => [60 + lane / 500, 10 + at / 1000]));
    const [quick, tight] = ['quick', 'tight'].map((proof) =>
      mean(routes, { metric: 'haversine', maxLength: 3, proof }),
    );
    assert.ok(quick.ratio > 5 && tight.ratio >= 1 && tight.ratio < 1.5, `${quick.ratio} and ${tight.ratio}`);
  });

  it('is 0 with no ratio when the proof is off, or when each sequence fits within maxLength and pairs prove nothing', () => {
    for (const options of [
      { proof: 'off', maxLength: 1 },
      { maxLength: 2, power: 1 },
    ]) {
      const { lowerBound, ratio } = mean(
        [
          [0, 1],
          [2, 5],
        ],
        options,
      );
      assert.deepEqual({ lowerBound, ratio }, { lowerBound: 0, ratio: null });
    }
  });
});
