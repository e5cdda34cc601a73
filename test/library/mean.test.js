const assert = require('node:assert/strict');
const fc = require('fast-check');
const { dtw, mean } = require('#src/index');
const { spaces, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { distinctPoints, leastCost, naiveCost, sequencesOver, sum } = require('../support/naive');
const { simulator } = require('../support/shapes');

describe('mean', () => {
  const waves = simulator(1).cycles('wave', 12);

  it('reports the true cost of at most maxLength vertices, for any metric, powers and weights', () => {
    const weighted = spaces({ most: 5, maxLength: 12 }).chain(([list, space]) =>
      fc.tuple(fc.constant(list), fc.constant(space), weightsFor(list)),
    );
    checkProperty(
      fc.property(
        weighted,
        fc.constantFrom(undefined, 1, 2, 4),
        fc.integer({ min: 1, max: 20 }),
        ([list, space, weights], costPower, maxLength) => {
          const options = { ...space, costPower, maxLength, weights };
          const { points, cost, guarantee, template } = mean(list, options);
          assert.ok(points.length <= maxLength);
          assertClose(cost, naiveCost([points], list, options), 1e-6);
          assert.equal(guarantee, null);
          assert.deepEqual(template.points, points);
        },
      ),
      300,
    );
  });

  it('finds the optimum of three short sequences at length 3', () => {
    assertClose(
      mean(
        [
          [1, 2, 3, 4],
          [1, 2, 3],
          [2, 5, 6, 7, 8, 9],
        ],
        { maxLength: 3 },
      ).cost,
      29.41667,
      1e-6,
    );
  });

  it('comes within 1% of the proven optimum on simulated cycles', () => {
    for (const shape of ['hump', 'wave', 'dip']) {
      const cycles = simulator(shape).cycles(shape, 8, { length: 20, noise: 0.2 });
      assert.ok(
        mean(cycles, { maxLength: 4 }).cost <= 1.01 * mean(cycles, { maxLength: 4, method: 'exact' }).cost,
        shape,
      );
    }
  });

  for (const options of [{ power: 1 }, { costPower: 1 }, { power: 1, costPower: 2 }, { power: 3 }]) {
    it(`does as well as the best mean of input points with ${JSON.stringify(options)}`, () => {
      const cycles = simulator(2).cycles('hump', 4, { length: 6, noise: 0.2 });
      const best = leastCost(sequencesOver(distinctPoints(cycles), 3), cycles, options);
      assert.ok(mean(cycles, { ...options, maxLength: 3 }).cost <= 1.01 * best);
    });
  }

  it('takes its vertices from the input when the metric is a function', () => {
    const metric = (a, b) => Math.abs(a - b);
    const { points, cost } = mean(waves, { metric });
    assert.ok(points.every((point) => waves.flat().includes(point)) && cost <= 1.05 * mean(waves).cost);
  });

  it('gives the same result every time', () => {
    assert.deepEqual(mean(waves), mean(waves));
  });

  it('counts a weight of 2 as a duplicate', () => {
    const [a, b] = [
      [0, 0, 5, 5],
      [1, 8, 8],
    ];
    const weighted = mean([a, b], { maxLength: 2, weights: [2, 1] });
    const repeated = mean([a, a, b], { maxLength: 2 });
    assertClose(weighted.cost, repeated.cost);
    weighted.points.forEach((value, at) => assertClose(value, repeated.points[at]));
    assertClose(weighted.template.samples.mean, repeated.template.samples.mean);
  });

  it('is the sequence itself when all are the same', () => {
    const { points, cost, lowerBound, ratio, worst } = mean(Array(10).fill([0.1, 0.7, 0.3]));
    assert.deepEqual(
      { points, cost, lowerBound, ratio, worst },
      { points: [0.1, 0.7, 0.3], cost: 0, lowerBound: 0, ratio: 1, worst: [] },
    );
  });

  it('is not moved by one wild sequence as a median', () => {
    assert.deepEqual(
      mean(
        [
          [1, 5],
          [1, 5],
          [1, 5, 5],
          [900, 900],
        ],
        { power: 1, maxLength: 2 },
      ).points,
      [1, 5],
    );
  });

  it('keeps its quality on meter totals', () => {
    const totals = waves.map((cycle) => cycle.map((value) => 1e9 + value));
    assertClose(mean(totals).cost, mean(waves).cost, 0.02);
  });

  it('loses next to nothing by searching thousands of sequences on a sample, and keeps a heavy one in it', () => {
    const few = simulator(5).cycles('wave', 100, { length: 20 });
    const many = Array(30).fill(few).flat();
    assertClose(mean(many, { maxLength: 6 }).cost, 30 * mean(few, { maxLength: 6 }).cost, 0.01);
    const { points } = mean([...many, [5, -5, 5]], { weights: [...many.map(() => 1), 1e9] });
    assert.deepEqual(points.map(Math.round), [5, -5, 5]);
  });

  it('finds a short, tall feature among long phases, whatever the seed', () => {
    const { between, gaussian } = simulator(6);
    const phases = [
      [0, 900],
      [2000, 12],
      [150, 4],
      [2000, 12],
      [100, 400],
      [160, 400],
      [60, 400],
      [0, 900],
    ];
    const cycle = () =>
      phases.flatMap(([level, usual]) =>
        Array.from({ length: between(usual, 1.3 * usual) }, () => level + 3 * gaussian()),
      );
    const cycles = Array.from({ length: 8 }, cycle);
    const planted = naiveCost([phases.map(([level]) => level)], cycles);
    for (let seed = 0; seed < 8; seed++)
      assert.ok(mean(cycles, { maxLength: 8, seed }).cost <= 1.01 * planted, `seed ${seed}`);
  });

  it('finds pauses that are shorter than the stride of a long sequence, whatever the seed', () => {
    const { between, gaussian } = simulator(7);
    const levels = [0, 2000, 100, 2000, 100, 2000, 100, 0];
    const cycle = () =>
      [6000, 100, 5, 20, 5, 20, 500, 6000].flatMap((usual, phase) =>
        Array.from({ length: between(usual, 1.3 * usual) }, () => levels[phase] + 3 * gaussian()),
      );
    const cycles = [cycle(), cycle(), cycle()];
    const planted = sum(cycles.map((points) => dtw(levels, points) ** 2));
    for (let seed = 0; seed < 8; seed++)
      assert.ok(mean(cycles, { maxLength: 8, seed, proof: 'off' }).cost <= 1.01 * planted, `seed ${seed}`);
  });

  it('learns a machine’s states', () => {
    const run = (counts) => ['idle', 'heat', 'wash', 'spin'].flatMap((state, at) => Array(counts[at]).fill(state));
    const runs = [run([2, 5, 9, 3]), run([1, 7, 6, 4]), run([3, 4, 8, 2]).with(9, 'spin'), run([2, 6, 7, 3])];
    const { points, cost } = mean(runs, { metric: 'discrete' });
    assert.deepEqual({ points, cost }, { points: ['idle', 'heat', 'wash', 'spin'], cost: 1 });
  });

  it('averages routes across 180°', () => {
    const { points } = mean(
      [
        [
          [10, 179.8],
          [11, 179.9],
        ],
        [
          [10, -179.6],
          [11, -179.7],
        ],
      ],
      { metric: 'haversine' },
    );
    assert.equal(points.length, 2);
    [
      [10, -179.9],
      [11, -179.9],
    ]
      .flat()
      .forEach((degrees, at) => assert.ok(Math.abs(points.flat()[at] - degrees) < 1e-3));
  });

  it('measures routes that are continents apart along the sphere, not by their chords', () => {
    const places = [[[0, 0]], [[0, 0]], [[0, 120]]];
    const { points, cost } = mean(places, { metric: 'haversine', maxLength: 1 });
    assertClose(cost, naiveCost([points], places, { metric: 'haversine' }));
    assert.ok(cost <= naiveCost([[[0, 30]]], places, { metric: 'haversine' }) * (1 + 1e-9));
  });

  it('measures routes at 60° north in metres, not degrees', () => {
    // The middle fix is nearer to the first in metres, but to the last in degrees.
    const route = [
      { lat: 60, lon: 10 },
      { lat: 60, lon: 10.016 },
      { lat: 60.012, lon: 10.016 },
    ];
    const { points, template } = mean([route, route], { maxLength: 2 });
    assert.equal(template.options.metric, 'haversine');
    [60, 10.008, 60.012, 10.016].forEach((degrees, at) => assertClose(points.flat()[at], degrees, 1e-7));
  });

  it('names the sequences that fit worst', () => {
    const list = waves.with(7, simulator(3).cycle('ramp'));
    const { worst, points } = mean(list);
    assert.equal(worst.length, 3);
    assert.equal(worst[0].index, 7);
    assertClose(worst[0].distance, dtw(points, list[7]));
  });

  it('still gives a true cost when the budget allows no search', () => {
    const { points, cost } = mean(waves, { budget: 1 });
    assertClose(cost, naiveCost([points], waves));
    assert.ok(cost > mean(waves).cost);
  });

  const refusals = [
    ['no sequences', [[]], /list of sequences is empty/],
    ['no list', ['1,2'], /must be an array/],
    ['a bad sequence', [[[1], [2, 'high']]], /Sequence at index 1.*high/],
    ['too few weights', [[[1], [2]], { weights: [1] }], /list of 2 numbers/],
    ['a negative weight', [[[1], [2]], { weights: [1, -1] }], /weight at index 1/],
    ['a length of 0', [[[1]], { maxLength: 0 }], /maxLength must be a whole number of at least 1/],
  ];
  for (const [what, args, message] of refusals)
    it(`refuses ${what}`, () => assert.throws(() => mean(...args), message));
});
