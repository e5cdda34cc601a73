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
  /** The largest ball around each centre that holds no point of the net must be light. */
  function assertHits(points, weights, share, centers, options = {}) {
    const { problem } = setUp(
      points.map((point) => [point]),
      { ...options, weights },
    );
    const net = problem.space.toPoints(epsilonNet(problem, share));
    const flat = (list) => list.map((point) => [point].flat());
    const squared = (a, b) => a.reduce((total, value, channel) => total + (value - b[channel]) ** 2, 0);
    const [distance, listed] = options.metric ? [metricOf(options), (list) => list] : [squared, flat];
    const [all, chosen] = [listed(points), listed(net)];
    for (const center of listed(centers)) {
      const reach = Math.min(...chosen.map((point) => distance(center, point)));
      const missed = sum(weights.filter((_, index) => distance(center, all[index]) < reach));
      assert.ok(missed < share * sum(weights), `No point near ${center}`);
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
        weighted(fc.tuple(fc.nat(5), fc.nat(5)), 60),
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
        weighted(fc.tuple(fc.nat(99), fc.nat(99), fc.nat(99)), 60),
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

  it('hits every heavy ball on the Earth, also around the poles and across 180°', () => {
    const place = fc.tuple(fc.constantFrom(-90, -60, -1, 0, 30, 89, 90), fc.constantFrom(-180, -179, -90, 0, 45, 180));
    const centers = product([steps(-88.3, 88.7, 8), steps(-177.1, 178.3, 12)]);
    checkProperty(
      fc.property(weighted(place, 40), share, ([points, weights], share) => {
        // Both ends of 180° are one place, which rounding may put on either side of a ball's edge.
        const distinct = points.map(([north, east]) => [
          north,
          Math.abs(north) === 90 ? 0 : east === 180 ? -180 : east,
        ]);
        assertHits(distinct, weights, share, centers, { metric: 'haversine' });
      }),
      20,
    );
  });

  const { gaussian, random, between } = simulator('net');
  const clouds = {
    'on a line': [gaussian, 10],
    'in the plane': [() => [gaussian(), gaussian()], 100],
    'on a grid far from 0': [() => [1e6 + between(0, 40), between(0, 40) / 10], 100],
    'on a circle': [(angle = 7 * random()) => [Math.cos(angle), Math.sin(angle)], 100],
    'on a line in space': [(step = between(0, 1e5)) => [step, 2 * step, 5], 30],
    'in space': [() => [gaussian(), gaussian(), gaussian()], 220],
  };
  for (const [where, [point, most]] of Object.entries(clouds)) {
    it(`does not grow with the number of points ${where}, and is the same every time`, () => {
      for (const count of [400, 2000]) {
        const points = Array.from({ length: count }, () => point());
        const netOf = (centers) => assertHits(points, Array(count).fill(1), 0.1, centers);
        const net = netOf(count < 1000 ? points : []);
        assert.ok(net.length <= most, `${net.length} of ${count}`);
        if (count < 1000) assert.deepEqual(netOf([]), net);
      }
    });
  }
});
