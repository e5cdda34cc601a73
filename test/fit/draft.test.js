const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, mean } = require('#src/index');
const { withoutSimd } = require('#src/kernel/simd/instance');
const { withDataset } = require('#src/fit/dataset');
const { drift } = require('#src/search/mean/drift');
const { removalCosts } = require('#src/search/mean/shrink');
const { Random } = require('#src/base/random');
const { sequences, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost } = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

function assertAllClose(actual, expected, tolerance) {
  assert.equal(actual.length, expected.length);
  actual.forEach((value, at) => assertClose(value, expected[at], tolerance));
}

describe('a search in single precision', () => {
  const waves = simulator(1).cycles('wave', 12);

  const steps = {
    'adds up sections': (data, center) => {
      const { masses, pulls } = data.fit(center);
      return [...masses, ...pulls];
    },
    'prices removals': (data, center) => removalCosts(data, data.fit(center), center),
    drifts: (data, center) => drift(data, center, new Random(1), { passes: 1, firstRate: 0.5 }),
  };
  for (const [what, step] of Object.entries(steps)) {
    it(`${what} on the kernel as on the general path`, () => {
      const weighted = sequences({ least: 2, most: 12, maxLength: 20 }).chain(([center, ...list]) =>
        fc.tuple(fc.constant(center), fc.constant(list), weightsFor(list)),
      );
      checkProperty(
        fc.property(weighted, ([center, list, weights]) => {
          const { problem } = setUp(list, { weights });
          const take = () =>
            withDataset({ ...problem, isDraft: true }, (data) => step(data, new Float64Array(center.flat())));
          assertAllClose(take(), withoutSimd(take), 1e-7);
        }),
      );
    });
  }

  it('ends on the very average, whatever the seed and effort', () => {
    for (const effort of ['fast', 'normal', 'best']) {
      for (let seed = 0; seed < 6; seed++) {
        const options = { weights: [3, 1], clusters: 1, effort, seed };
        assertClose(mean([[0], [4]], options).points[0], 1);
        assertClose(cluster([[0], [4]], options).centers[0].points[0], 1);
      }
    }
  });

  it('finds the same mean and clusters without SIMD', () => {
    const mixed = ['wave', 'dip', 'ramp'].flatMap((shape) => simulator(2).cycles(shape, 6));
    const pairs = waves.map((cycle) => cycle.map((value, at) => [value, at / 20]));
    for (const find of [
      () => mean(waves).points,
      () => mean(pairs, { maxLength: 7, costPower: 1 }).points.flat(),
      () => cluster(mixed).centers.flatMap(({ points }) => points),
    ]) {
      assertAllClose(withoutSimd(find), find());
    }
  });

  for (const scale of [1e-100, 1e100]) {
    it(`keeps its quality on values near ${scale}`, () => {
      const scaled = waves.map((cycle) => cycle.map((value) => value * scale));
      assertClose(mean(scaled).cost / scale ** 2, mean(waves).cost, 0.02);
    });
  }

  it('gives way to an exact one where the detail is too fine for it', () => {
    const afterGlitch = (cycles) => cycles.map((cycle) => [4e9, ...cycle]);
    const { points, cost } = mean(afterGlitch(waves), { maxLength: 9 });
    assertClose(cost, naiveCost([points], afterGlitch(waves)));
    assertClose(cost, mean(waves, { maxLength: 8 }).cost, 0.05);

    const twoShapes = afterGlitch([...waves.slice(0, 3), ...simulator(3).cycles('hump', 3)]);
    assert.deepEqual(cluster(twoShapes, { clusters: 2 }).labels, [0, 0, 0, 1, 1, 1]);
  });

  it('starts from centres that lie far outside the data', () => {
    const previous = cluster([[1e60], [-1e60]], { clusters: 2 });
    assertClose(cluster(waves, { clusters: 2, previous }).cost, cluster(waves, { clusters: 2 }).cost, 0.1);
  });
});
