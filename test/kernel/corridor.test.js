const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Random } = require('#src/base/random');
const { align, dtw } = require('#src/index');
const { withKernel } = require('#src/kernel/simd/instance');
const { checkProperty } = require('../support/check');

/** Each gives a value from a random number, the point's place from 0 to 1, and the channel. */
const KINDS = {
  noise: (chance) => chance,
  smooth: (chance, place, channel) => Math.sin(7 * place + channel) + chance / 1e4,
  ties: (chance) => Math.floor(2 * chance),
  // Far less than a step of the grid decides between the warpings.
  nearTies: (chance, place) => Math.floor(4 * place) + chance / 2e4,
  spikes: (chance) => (chance < 0.002 ? 1e4 : chance),
  oneLoudChannel: (chance, place, channel) => (channel === 0 ? 1e3 * place : chance),
  flat: () => 1,
};

function pairOf({ kind, seed, lengths, dimension, scale = 1, offset = 0 }) {
  const random = new Random(seed);
  const pointAt = (place) =>
    Array.from({ length: dimension }, (_, channel) => scale * (offset + KINDS[kind](random.next(), place, channel)));
  return lengths.map((length) => Array.from({ length }, (_, at) => pointAt(at / length)));
}

const kind = fc.constantFrom(...Object.keys(KINDS));
const power = fc.constantFrom(1, 2);
const lengthsFrom = (min) => fc.tuple(fc.integer({ min, max: min + 40 }), fc.integer({ min, max: min + 90 }));

/** Negative if it gave up. */
function corridorCost([a, b], cutoff = Infinity) {
  return withKernel((kernel) => {
    const [rows, columns] = [a, b].map((points) => kernel.push(new Float64Array(points.flat())));
    const room = kernel.reserve(kernel.run.corridorBytes(a.length, b.length, a[0].length));
    return kernel.run.warpCorridor(rows, a.length, columns, b.length, a[0].length, 0, true, cutoff, room);
  });
}

// An alignment always fills the whole table.
describe('the corridor', () => {
  it('gives the bits of the whole table, in any norm and at any scale, with or without a cutoff', () => {
    const scale = fc.constantFrom(1, 1e-60, 1e100);
    const dimension = fc.constantFrom(4, 5, 6, 7, 13);
    const offset = fc.constantFrom(0, -1e7);
    const shapes = fc.record({ kind, seed: fc.nat(), lengths: lengthsFrom(80), dimension, scale, offset });
    const metric = fc.constantFrom('euclidean', 'manhattan', 'chebyshev');
    checkProperty(
      fc.property(shapes, fc.record({ metric, power }), (shape, space) => {
        const [a, b] = pairOf(shape);
        const { distance } = align(a, b, space);
        const within = (cutoff) => dtw(a, b, { ...space, cutoff });
        assert.deepEqual([dtw(a, b, space), dtw(b, a, space), within(distance)], [distance, distance, distance]);
        if (distance > 0) assert.equal(within(0.9 * distance), Infinity);
      }),
      300,
    );
  });

  it('gives them for routes, from a street to the globe, and at the antipodes', () => {
    const scale = fc.constantFrom(1e-5, 0.003, 0.04, 2, 20);
    const tame = fc.constantFrom('noise', 'smooth', 'ties', 'nearTies');
    const shapes = fc.record({ kind: tame, seed: fc.nat(), lengths: lengthsFrom(80), scale });
    checkProperty(
      fc.property(shapes, power, fc.constantFrom(0, 0, 100, 180), (shape, power, turn) => {
        const [a, near] = pairOf({ ...shape, dimension: 2, offset: 10 / shape.scale });
        const b = turn === 0 ? near : near.map(([north, east]) => [-north, east - turn]);
        const space = { metric: 'haversine', power };
        const { distance } = align(a, b, space);
        assert.deepEqual([dtw(a, b, space), dtw(a, b, { ...space, cutoff: distance })], [distance, distance]);
      }),
      150,
    );
  });

  it('settles noise by itself, and stops early under a cutoff', () => {
    const noise = pairOf({ kind: 'noise', seed: 1, lengths: [99, 120], dimension: 3 });
    assert.equal(Math.sqrt(corridorCost(noise)), align(...noise).distance);
    assert.equal(corridorCost(noise, 1), Infinity);
  });

  it('is not tried where the sequences rest, and gives up where warpings tie unforeseen', () => {
    const noise = pairOf({ kind: 'noise', seed: 1, lengths: [99, 200], dimension: 3 });
    const resting = (rest) =>
      noise.map((points, which) => points.map((point, at) => (at < 9 ? point : point.map((x) => rest(which, x)))));
    // A coarse table would pass the cutoff.
    const [together, apart] = [resting((_, chance) => chance / 100), resting((which) => 2 + which)];
    assert.deepEqual([corridorCost(together, 1e-3), corridorCost(apart, 1e-3)], [-1, -1]);
    // Each point of one is as far from each of the other.
    const circling = noise.map((points, which) =>
      points.map((_, at) => [0, 1].flatMap((plane) => (plane === which ? [Math.sin(at), Math.cos(at)] : [0, 0]))),
    );
    assert.deepEqual([corridorCost(circling, 1e-3), corridorCost(circling)], [Infinity, -1]);
  });
});
