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
const lengthsFrom = (min) => fc.tuple(fc.integer({ min, max: min + 40 }), fc.integer({ min, max: min + 90 }));

/** Negative if it gave up. */
function corridorCost([a, b], cutoff = Infinity) {
  return withKernel((kernel) => {
    const [rows, columns] = [a, b].map((points) => kernel.push(new Float64Array(points.flat())));
    const room = kernel.reserve(kernel.run.corridorBytes(a.length, b.length, a[0].length));
    return kernel.run.warpCorridor(rows, a.length, columns, b.length, a[0].length, 0, cutoff, room);
  });
}

// An alignment always fills the whole table.
describe('the corridor', () => {
  it('gives the bits of the whole table, at any scale, with or without a cutoff', () => {
    const scale = fc.constantFrom(1, 1e-60, 1e100);
    const dimension = fc.constantFrom(4, 5, 6, 7, 13);
    const offset = fc.constantFrom(0, -1e7);
    checkProperty(
      fc.property(fc.record({ kind, seed: fc.nat(), lengths: lengthsFrom(80), dimension, scale, offset }), (shape) => {
        const [a, b] = pairOf(shape);
        const { distance } = align(a, b);
        assert.deepEqual([dtw(a, b), dtw(b, a), dtw(a, b, { cutoff: distance })], [distance, distance, distance]);
        if (distance > 0) assert.equal(dtw(a, b, { cutoff: 0.9 * distance }), Infinity);
      }),
      150,
    );
  });

  it('gives them for routes, from a street to the globe', () => {
    const scale = fc.constantFrom(1e-5, 0.003, 0.04, 2, 20);
    const tame = fc.constantFrom('noise', 'smooth', 'ties', 'nearTies');
    checkProperty(
      fc.property(fc.record({ kind: tame, seed: fc.nat(), lengths: lengthsFrom(80), scale }), (shape) => {
        const [a, b] = pairOf({ ...shape, dimension: 2, offset: 10 / shape.scale });
        assert.equal(dtw(a, b, { metric: 'haversine' }), align(a, b, { metric: 'haversine' }).distance);
      }),
      80,
    );
  });

  it('settles noise by itself, stops early under a cutoff, and gives up where all warpings nearly tie', () => {
    const [noise, ties] = ['noise', 'nearTies'].map((kind) =>
      pairOf({ kind, seed: 1, lengths: [99, 120], dimension: 3 }),
    );
    assert.equal(Math.sqrt(corridorCost(noise)), align(...noise).distance);
    assert.equal(corridorCost(noise, 1), Infinity);
    assert.ok(corridorCost(ties.map((points) => points.map((point, at) => (at === 0 ? [1e6, 0, 0] : point)))) < 0);
  });
});
