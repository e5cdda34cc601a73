const assert = require('node:assert/strict');
const fc = require('fast-check');
const { mean } = require('#src/index');
const { withoutSimd } = require('#src/kernel/simd/instance');
const { withDataset } = require('#src/fit/dataset');
const { GridBlock, hasAtMost } = require('#src/paper/branching/grid');
const { netVertices, sampledVertices, sampleSize } = require('#src/paper/mean/mean-c');
const { gridCandidates } = require('#src/paper/mean/med-appr');
const { Random } = require('#src/base/random');
const { listOf, sequences, spaces, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { distinctPoints, leastCost, naiveCost, optimalMeanCost, product, sequencesOver } = require('../support/naive');
const { setUp } = require('../support/problem');
const { simulator } = require('../support/shapes');

const withWeights = (list) => fc.tuple(fc.constant(list), weightsFor(list));

describe('the method "exact"', () => {
  it('returns the cost that enumerating all warpings gives, in one to three dimensions', () => {
    checkProperty(
      fc.property(
        sequences({ most: 3, maxLength: 4 }).chain(withWeights),
        fc.integer({ min: 1, max: 3 }),
        ([list, weights], length) => {
          const maxLength = Array.isArray(list[0][0]) ? Math.min(length, 2) : length;
          const { cost, guarantee, lowerBound } = mean(list, { method: 'exact', maxLength, weights });
          assertClose(cost, optimalMeanCost(list, { maxLength, weights }));
          assertClose(lowerBound, cost);
          assert.deepEqual(guarantee, { factor: 1, probability: 1 });
        },
      ),
      30,
    );
  });

  it('finds means that a fast search misses', () => {
    const { cycles } = simulator('noise');
    const gains = Array.from({ length: 20 }, () => cycles(() => 0, 6, { length: 12, noise: 1 })).map(
      (list) => mean(list, { maxLength: 4, effort: 'fast' }).cost - mean(list, { maxLength: 4, method: 'exact' }).cost,
    );
    assert.ok(Math.min(...gains) > -1e-9 && Math.max(...gains) > 1e-3);
  });

  it('gives the same without SIMD', () => {
    const list = [
      [1, 2, 3, 4],
      [1, 2, 3],
      [2, 5, 6, 7, 8, 9],
    ];
    assertClose(withoutSimd(() => mean(list, { maxLength: 3, method: 'exact' })).cost, 353 / 12);
  });
});

for (const [method, verticesOf] of [
  ['sample', (problem, settings) => sampledVertices(problem, settings, new Random(settings.seed))],
  ['net', netVertices],
]) {
  describe(`the method "${method}"`, () => {
    it('returns the cost that enumerating its candidates gives, in every metric', () => {
      checkProperty(
        fc.property(
          spaces({ most: 5, maxLength: 3 }),
          fc.integer({ min: 1, max: 3 }),
          fc.constantFrom(1, 50),
          fc.nat(),
          ([list, space], maxLength, epsilon, seed) => {
            const options = { ...space, method, maxLength, epsilon, delta: 0.75, seed };
            const { problem, settings } = setUp(list, options);
            const vertices = problem.space.toPoints(verticesOf(problem, settings));
            const { points, cost, guarantee } = mean(list, options);
            assertClose(cost, leastCost(sequencesOver(vertices, maxLength), list, options), 1e-7);
            assert.equal(distinctPoints([vertices, points]).length, vertices.length);
            assert.deepEqual(guarantee, {
              factor: 2 ** space.power + epsilon,
              probability: method === 'net' ? 1 : 0.25,
            });
          },
        ),
        120,
      );
    });

    it('keeps to its own candidates, though "auto" is cheaper', () => {
      assert.deepEqual([mean([[0], [2]], { method }).cost, mean([[0], [2]]).cost], [4, 2]);
    });
  });
}

describe('the sample of the method "sample"', () => {
  it('has the paper’s size', () => {
    const { problem, settings } = setUp([Array(24).fill(0), [1]], { maxLength: 3 });
    assert.equal(sampleSize(problem, settings), Math.ceil((24 * (Math.log(3) + Math.log(10))) / (1 / 3)));
  });
});

/** The paper's N, cell by cell. */
function gridPoints({ space, width, radius, around }) {
  const centers = space.toPoints(around).map((point) => [point].flat());
  const cellsNear = (value) =>
    Array.from(
      { length: Math.ceil((2 * radius) / width) + 3 },
      (_, step) => Math.floor((value - radius) / width) - 1 + step,
    );
  const gapTo = (cell, value) => Math.max(cell * width - value, value - (cell + 1) * width, 0);
  const cells = centers.flatMap((center) =>
    product(center.map(cellsNear)).filter(
      (cell) => Math.hypot(...cell.map((index, channel) => gapTo(index, center[channel]))) <= radius,
    ),
  );
  return distinctPoints([cells]).map((cell) => cell.map((index) => index * width));
}

describe('the method "grid"', () => {
  const gridsFor = (list, options) => {
    const { problem, settings } = setUp(list, options);
    return {
      work: problem.work,
      ...withDataset(problem, (data) => gridCandidates(data, settings, new Random(settings.seed))),
    };
  };
  const uneven = fc.integer({ min: -999, max: 999 }).map((value) => value / 97);

  it('returns the cost that enumerating its grids gives, in one and two dimensions', () => {
    checkProperty(
      fc.property(
        sequences({ least: 2, most: 3, maxLength: 3, maxDimension: 2, values: uneven }),
        fc.constantFrom(1, 2, 3),
        fc.nat(),
        (list, power, seed) => {
          const maxLength = Array.isArray(list[0][0]) ? 1 : 2;
          const options = { method: 'grid', power, costPower: 1, maxLength, epsilon: 3.3, delta: 0.5, seed };
          const { grids } = gridsFor(list, options);
          fc.pre(grids.length > 0);
          const { cost, guarantee } = mean(list, options);
          assertClose(
            cost,
            Math.min(...grids.map((grid) => leastCost(sequencesOver(gridPoints(grid), maxLength), list, options))),
          );
          assert.deepEqual(guarantee, { factor: 4.3, probability: 0.5 });
        },
      ),
      25,
    );
  });

  it('has the paper’s scales and cell widths', () => {
    const list = [[0, 1, 2, 3], [0, 1, 2, 3].map((value) => value + 0.3)];
    const { grids, rough } = gridsFor(list, { costPower: 1, maxLength: 2, epsilon: 0.5 });
    const scales = [0, 1, 2, 3, 4, 5].map(
      (halvings) => naiveCost([[...rough]], list, { costPower: 1 }) / 2 / 2 ** halvings,
    );
    const radii = [...new Set(grids.map(({ radius }) => radius))];
    assert.equal(radii.length, scales.length);
    radii.forEach((radius, at) => assertClose(radius, 4 * scales[at]));
    for (const { width, radius } of grids) assertClose(width, (0.5 * radius) / 4 / Math.sqrt(8));
  });

  it('counts a grid’s points exactly, and divides it into just those', () => {
    const leavesOf = (block) => (block.only ? [[...block.only]] : block.divide().flatMap(leavesOf));
    checkProperty(
      fc.property(listOf(fc.tuple(uneven, uneven), 4), (list) => {
        const { problem } = setUp([list], {});
        const grid = { space: problem.space, width: 0.53, radius: 2.9, around: problem.series[0] };
        const points = gridPoints(grid);
        assert.deepEqual(
          [points.length - 1, points.length].map((limit) => hasAtMost(grid, limit, problem.work)),
          [false, true],
        );
        assert.deepEqual(leavesOf(GridBlock.whole(grid)).map(String).sort(), points.map(String).sort());
      }),
      20,
    );
  });

  it('returns the simplification when that costs nothing', () => {
    const { points, cost, guarantee } = mean(
      [
        [1, 1, 4],
        [1, 4],
      ],
      { method: 'grid', costPower: 1 },
    );
    assert.deepEqual([points, cost, guarantee.factor], [[1, 4], 0, 2]);
  });
});

describe('the paper’s methods for a mean', () => {
  const cycles = simulator(1).cycles('wave', 10, { noise: 0.3 });
  const methods = [{ method: 'exact' }, { method: 'sample' }, { method: 'net' }, { method: 'grid', costPower: 1 }];

  for (const options of methods) {
    it(`"${options.method}" falls back on "auto", with no guarantee, when the budget runs out`, () => {
      const auto = mean(cycles, { ...options, method: 'auto' });
      for (const budget of [1, 1e7]) {
        const { points, cost, guarantee, lowerBound, notes } = mean(cycles, { ...options, budget });
        assert.ok(guarantee === null && cost <= auto.cost && lowerBound >= auto.lowerBound);
        assertClose(cost, naiveCost([points], cycles, options));
        assert.match(notes[0], /budget ran out/);
      }
    });
  }

  it('"exact" gives the bound that it has proven so far', () => {
    const options = { method: 'exact', maxLength: 4, proof: 'off' };
    const [early, late, optimum] = [3e6, 1e8, undefined].map((budget) => mean(cycles, { ...options, budget }));
    assert.ok(late.guarantee === null && early.lowerBound < late.lowerBound && late.lowerBound < optimum.cost);
  });

  it('report progress, and stop when they are cancelled', () => {
    const controller = new AbortController();
    const reports = [];
    const onProgress = (progress) => reports.push(progress) === 3 && controller.abort(new Error('Enough.'));
    assert.throws(
      () => mean(cycles, { method: 'exact', budget: 1e12, onProgress, signal: controller.signal }),
      /Enough/,
    );
    assert.deepEqual(
      reports.map(({ budget }) => budget),
      [1e12, 1e12, 1e12],
    );
    assert.ok(reports[0].cells < reports[2].cells && reports[2].cost <= mean(cycles).cost);
  });

  const misfits = [
    [{ method: 'exact', power: 1 }, /"exact" needs power 2.*use "grid" or "sample" or "net" or "auto"/],
    [{ method: 'exact', metric: 'discrete' }, /the discrete metric, use "sample" or "net"/],
    [{ method: 'grid' }, /"grid" needs costPower 1.*use "exact"/],
    [{ method: 'sample', costPower: 1 }, /needs costPower equal to power.*use "grid" or "auto"/],
    [{ method: 'net', costPower: 3 }, /use "auto"/],
  ];
  for (const [options, message] of misfits) {
    it(`refuse ${JSON.stringify(options)}, and name what fits`, () =>
      assert.throws(() => mean([[1]], options), message));
  }

  it('refuse "exact" for routes that were recognised by their fields', () => {
    assert.throws(() => mean([[{ lat: 1, lon: 2 }]], { method: 'exact' }), /the haversine metric, use "sample"/);
  });
});
