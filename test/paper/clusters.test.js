const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, simplify } = require('#src/index');
const { drawSequences, drawVertices, sequenceSampleSize, vertexSampleSize } = require('#src/paper/k-median/candidates');
const { samplingFor } = require('#src/paper/paper-clusters');
const { fartherHalf, wholeRemainder } = require('#src/paper/k-median/remainder');
const { spaces } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost, naiveDtw, sequencesOver } = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

/** Every set of centres that the k-median scheme reaches, with no bound, no shortcut and no memory. */
function* outcomes(list, options) {
  const { problem, settings } = setUp(list, options);
  const sampling = samplingFor(settings, options.clusters);
  const simplified = list.map((points) => simplify(points, { ...options, vertices: 'input' }).points);
  const candidates = (remainder, left) =>
    options.method === 'simplify'
      ? drawSequences(problem, sampling, remainder, left).sample.map((index) => simplified[index])
      : sequencesOver(
          problem.space.toPoints(drawVertices(problem, sampling, remainder, left).sample),
          options.maxLength,
        );

  function* from(remainder, centers, left) {
    if (left === 0) return yield centers;
    if (remainder.members.length <= left)
      return yield [...centers, ...remainder.members.map((index) => simplified[index])];
    for (const center of candidates(remainder, left)) yield* from(remainder, [...centers, center], left - 1);
    if (centers.length === 0) return;
    const distances = list.map((points) => Math.min(...centers.map((center) => naiveDtw(center, points, options))));
    yield* from(fartherHalf(remainder, distances), centers, left);
  }
  yield* from(wholeRemainder(problem.weights), [], options.clusters);
}

function assertEnumerated(list, options) {
  const { cost, guarantee } = cluster(list, options);
  let least = Infinity;
  for (const centers of outcomes(list, options)) least = Math.min(least, naiveCost(centers, list, options));
  assertClose(cost, least, 1e-7);
  assert.ok(guarantee);
}

describe('the k-median scheme', () => {
  it('with Cand1 returns the cost that enumeration gives, in every metric', () => {
    checkProperty(
      fc.property(
        spaces({ most: 4, maxLength: 2 }),
        fc.constantFrom([1, 2], [2, 2], [3, 1]),
        ([list, space], [clusters, maxLength]) =>
          assertEnumerated(list, { ...space, method: 'sample', clusters, maxLength }),
      ),
      40,
    );
  });

  it('with Cand2 returns the cost that enumeration gives, in every metric', () => {
    checkProperty(
      fc.property(spaces({ most: 7, maxLength: 4 }), fc.integer({ min: 1, max: 3 }), ([list, space], clusters) =>
        assertEnumerated(list, { ...space, method: 'simplify', costPower: 1, clusters, maxLength: 2 }),
      ),
      60,
    );
  });

  it('does so too where the samples miss most of the input, with and without weights', () => {
    for (const seed of [1, 2, 3]) {
      const { gaussian, random } = simulator(seed);
      const list = Array.from({ length: 40 }, () => [Math.exp(2 * gaussian())]);
      const weights = seed === 3 ? list.map(() => 0.1 + random()) : undefined;
      const options = { clusters: 2, maxLength: 1, power: 1, beta: 4.1, delta: 0.99, epsilon: 100, seed, weights };
      for (const method of ['sample', 'simplify']) assertEnumerated(list, { ...options, method });
    }
  });

  it('finds a far cluster that is too small to be sampled, by dropping halves', () => {
    const list = [...Array.from({ length: 998 }, (_, at) => [at / 1000]), [5000], [5001]];
    for (const method of ['sample', 'simplify']) {
      assert.deepEqual(cluster(list, { method, clusters: 2, power: 1, maxLength: 1 }).sizes, [998, 2]);
    }
  });

  it('drops half of the weight, as it would of duplicates', () => {
    assert.deepEqual([...fartherHalf(wholeRemainder(Float64Array.of(1, 4, 2)), [0, 1, 2]).weights], [0, 2, 2]);
    assert.deepEqual(fartherHalf(wholeRemainder(Float64Array.of(1, 1, 1)), [5, 1, 2]).members, [0, 2]);
  });

  it('has the paper’s sample sizes and factors', () => {
    const list = [[1, 2, 3, 4], [5], [2, 9]];
    const { problem, settings } = setUp(list, { clusters: 2, maxLength: 2 });
    assert.equal(vertexSampleSize(problem, samplingFor(settings, 2)), Math.ceil(5 * 8 * 4 * Math.log(2 / 0.05)));
    assert.equal(sequenceSampleSize(samplingFor(settings, 2)), Math.ceil(16 * Math.log2(2 / 0.05)));
    assert.deepEqual(cluster(list, { clusters: 2, maxLength: 2, method: 'sample' }).guarantee, {
      factor: 3 * 5,
      probability: 0.9,
    });
    const { guarantee } = cluster(list, { clusters: 2, maxLength: 2, method: 'simplify', costPower: 1, beta: 12 });
    assertClose(guarantee.factor, 2 * 8 * Math.sqrt(8));
  });

  for (const options of [{ method: 'sample' }, { method: 'simplify', costPower: 1 }]) {
    it(`"${options.method}" falls back on "auto", with no guarantee, when the budget runs out`, () => {
      const list = simulator(1).cycles('wave', 20, { noise: 0.3 });
      for (const budget of [1, 1e6]) {
        const { cost, guarantee, notes } = cluster(list, { ...options, budget });
        assert.ok(guarantee === null && cost <= cluster(list, { ...options, method: 'auto' }).cost);
        assert.match(notes.join(), /budget ran out/);
      }
    });
  }

  const misfits = [
    [{ method: 'simplify' }, /"simplify" needs costPower 1.*use "sample" or "auto"/],
    [{ method: 'sample', costPower: 1 }, /use "simplify" or "auto"/],
    [{ method: 'sample', clusters: 'auto' }, /needs a number of clusters/],
    [{ method: 'sample', clusters: 3, beta: 6 }, /beta must be above .* 6/],
  ];
  for (const [options, message] of misfits) {
    it(`refuses ${JSON.stringify(options)}`, () => assert.throws(() => cluster([[1]], options), message));
  }
});
