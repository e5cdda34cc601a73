const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean } = require('#src/index');
const { epsilonNet } = require('#src/paper/mean/net');
const { listOf } = require('../support/arbitraries');
const { checkProperty } = require('../support/check');
const {
  distinctPoints,
  leastCost,
  metricOf,
  optimalMeanCost,
  product,
  sequencesOver,
  sum,
} = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

const SEEDS = 100;

/** Runs a method with many seeds, and holds the share of results beyond its factor against the δ that it promises. */
function assertGuarantee(run, optimum) {
  const results = Array.from({ length: SEEDS }, (_, seed) => run(seed));
  const [{ guarantee }] = results;
  const failures = results.filter(({ cost }) => cost > guarantee.factor * optimum).length;
  assert.ok(
    failures <= (1 - guarantee.probability) * SEEDS,
    `${failures} of ${SEEDS} runs missed the factor ${guarantee.factor}`,
  );
  for (const { cost, lowerBound } of results) assert.ok(lowerBound <= optimum && optimum <= cost * (1 + 1e-9));
  return failures;
}

describe('the paper’s factors', () => {
  const { gaussian, cycles } = simulator('theory');
  const noisy = cycles('hump', 30, { length: 5, noise: 0.2 });
  // A sample that misses the one high point in each sequence has no good mean at all.
  const spiked = Array.from({ length: 30 }, () => [0, 0, 0, 0, 0, 0, 0, 100].map((value) => value + gaussian()));
  const optimumOf = (list, maxLength) => mean(list, { maxLength, method: 'exact' }).cost;
  // On a line, with p = q = 1, some optimum has input points as its vertices.
  const medianOptimum = (list, maxLength) =>
    leastCost(sequencesOver(distinctPoints(list), maxLength), list, { power: 1 });

  it('hold for Mean-C with probability 1 − δ', () => {
    assertGuarantee((seed) => mean(noisy, { method: 'sample', maxLength: 3, seed }), optimumOf(noisy, 3));
    const few = noisy.slice(0, 6);
    assertGuarantee(
      (seed) => mean(few, { method: 'sample', power: 1, epsilon: 0.1, maxLength: 2, seed }),
      medianOptimum(few, 2),
    );
  });

  it('do fail for Mean-C now and then, but no more often than δ', () => {
    const options = { method: 'sample', maxLength: 2, epsilon: 20, delta: 0.5 };
    assert.ok(assertGuarantee((seed) => mean(spiked, { ...options, seed }), optimumOf(spiked, 2)) > 0);
  });

  it('always hold for Mean-C-D', () => {
    for (const [list, epsilon] of product([
      [noisy, spiked],
      [0.1, 1, 20],
    ])) {
      const { cost, guarantee } = mean(list, { method: 'net', maxLength: 2, epsilon });
      assert.ok(cost <= guarantee.factor * optimumOf(list, 2));
    }
  });

  it('hold for Med-Appr with probability 1 − δ, though some sequences are far off', () => {
    const list = [...cycles('ramp', 4, { length: 3, noise: 0.2 }), ...cycles('hump', 2, { length: 3, offset: 30 })];
    const options = { method: 'grid', power: 1, maxLength: 2, epsilon: 0.2, delta: 0.25 };
    assertGuarantee((seed) => mean(list, { ...options, seed }), medianOptimum(list, 2));
  });

  const two = [...cycles('ramp', 3, { length: 3, noise: 0.2 }), ...cycles('hump', 2, { length: 3, offset: 30 })];
  const bestSplit = (costOf) =>
    Math.min(
      ...product(two.slice(1).map(() => [0, 1]))
        .slice(1)
        .map((sides) => sum([0, 1].map((side) => costOf(two.filter((_, at) => (sides[at - 1] ?? 0) === side))))),
    );

  it('hold for clustering with Cand1', () => {
    const optimum = bestSplit((part) => optimalMeanCost(part, { maxLength: 2 }));
    assertGuarantee((seed) => cluster(two, { method: 'sample', clusters: 2, maxLength: 2, seed }), optimum);
  });

  it('hold for clustering with Cand2', () => {
    const optimum = bestSplit((part) => medianOptimum(part, 2));
    assertGuarantee((seed) => cluster(two, { method: 'simplify', power: 1, clusters: 2, maxLength: 2, seed }), optimum);
  });
});

describe('the ε-net', () => {
  /** The smallest heavy ball around each centre must hold a point of the net; larger ones then do too. */
  function assertHits(points, weights, share, centers, options = {}) {
    const { problem } = setUp(
      points.map((point) => [point]),
      { ...options, weights },
    );
    const net = problem.space.toPoints(epsilonNet(problem, share));
    const distance = metricOf(options);
    for (const center of centers) {
      let mass = 0;
      const nearestFirst = [...points.keys()].sort((a, b) => distance(center, points[a]) - distance(center, points[b]));
      const last = nearestFirst.find((index) => (mass += weights[index]) >= share * sum(weights));
      assert.ok(
        net.some((point) => distance(center, point) <= distance(center, points[last])),
        `No point near ${center}`,
      );
    }
    return net;
  }

  const share = fc.constantFrom(0.1, 0.25, 1 / 3, 0.5);
  const weighted = (point, most) =>
    listOf(fc.tuple(point, fc.constantFrom(1, 1, 1, 0.3, 2)), most).map((pairs) =>
      [0, 1].map((part) => pairs.map((pair) => pair[part])),
    );
  const steps = (from, to, count) =>
    Array.from({ length: count + 1 }, (_, step) => from + ((to - from) * step) / count);
  const far = [-1e4, -40, 40, 1e4];

  it('hits every heavy interval on a line, counting repeated points', () => {
    checkProperty(
      fc.property(
        weighted(fc.nat(30), 60),
        share,
        ([points, weights], share) => void assertHits(points, weights, share, steps(-1, 31, 64)),
      ),
      30,
    );
  });

  it('hits every heavy ball in the plane, with many points on one circle or line', () => {
    const axis = [...steps(-1, 6, 21), ...far];
    checkProperty(
      fc.property(
        weighted(fc.tuple(fc.nat(5), fc.nat(5)), 20),
        share,
        ([points, weights], share) => void assertHits(points, weights, share, product([axis, axis])),
      ),
      30,
    );
  });

  it('hits every heavy ball in space', () => {
    const axis = [...steps(-10, 110, 5), ...far];
    checkProperty(
      fc.property(
        weighted(fc.tuple(fc.nat(99), fc.nat(99), fc.nat(99)), 12),
        share,
        ([points, weights], share) => void assertHits(points, weights, share, product([axis, axis, axis])),
      ),
      15,
    );
  });

  it('hits every heavy state', () => {
    const states = [...'abcdef'];
    checkProperty(
      fc.property(
        weighted(fc.constantFrom(...states), 30),
        share,
        ([points, weights], share) => void assertHits(points, weights, share, [...states, 'z'], { metric: 'discrete' }),
      ),
    );
  });

  it('is far smaller than the input', () => {
    const { gaussian } = simulator('net');
    const [line, plane] = [gaussian, () => [gaussian(), gaussian()]].map((point) => Array.from({ length: 48 }, point));
    const weights = Array(48).fill(1);
    assert.equal(assertHits(line, weights, 0.25, line).length, 4);
    assert.ok(assertHits(plane, weights, 0.25, plane).length <= 20);
  });
});
