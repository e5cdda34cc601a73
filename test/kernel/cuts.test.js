// The kernel leaves out most of a simplification's table, which shows only on sequences too long to enumerate.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { withoutSimd } = require('#src/kernel/simd/instance');
const { Space } = require('#src/sequence/space');
const { cutAtInputVertices, inputVertexCost } = require('#src/simplify/input-vertices');
const { cutByLeastSquares, leastSquaresCost } = require('#src/simplify/least-squares');
const { assertClose, checkProperty } = require('../support/check');
const { sum } = require('../support/naive');
const { simulator } = require('../support/shapes');

const KINDS = {
  noise: ({ gaussian }) => gaussian,
  ties:
    ({ between }) =>
    () =>
      between(0, 2),
  periodic: () => (at) => (at >> 2) % 2,
  smooth: () => (at) => Math.sin(at / 23),
  walk:
    ({ gaussian }, level = 0) =>
    () =>
      (level += gaussian()),
  cliffs:
    ({ gaussian }) =>
    (at) =>
      1e9 * (Math.floor(at / 37) % 3) + gaussian(),
  spikes:
    ({ random }) =>
    () =>
      random() + (random() < 0.03 ? 50 : 0),
};

const cases = fc
  .record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    seed: fc.nat(),
    length: fc.integer({ min: 1, max: 200 }),
    dimension: fc.constantFrom(1, 1, 2, 3),
    maxRanges: fc.constantFrom(1, 2, 3, 4, 7, 16, 40, 250),
    ceilingShare: fc.constantFrom(0.5, 1.000001, 1.3, Infinity),
  })
  .map((given) => {
    const valueAt = KINDS[given.kind](simulator(given.seed));
    const points = Float64Array.from({ length: given.length * given.dimension }, (_, at) =>
      valueAt(Math.floor(at / given.dimension)),
    );
    return { ...given, points };
  });

function costOf(space, points, { vertices, ranges }) {
  assert.deepEqual(
    ranges.map(([first]) => first),
    [0, ...ranges.slice(0, -1).map(([, last]) => last + 1)],
  );
  assert.equal(ranges.at(-1)[1], space.lengthOf(points) - 1);
  return sum(
    ranges.flatMap(([first, last], vertex) =>
      Array.from({ length: last - first + 1 }, (_, at) => space.cost(vertices, vertex, points, first + at)),
    ),
  );
}

describe('simplification on the kernel', () => {
  it('finds the least squares that the whole table gives', () => {
    checkProperty(
      fc.property(cases, ({ points, dimension, maxRanges, ceilingShare }) => {
        const space = new Space('euclidean', dimension, 2);
        const least = withoutSimd(() => leastSquaresCost(points, dimension, maxRanges, Infinity));
        const ceiling = ceilingShare * least || Infinity;
        assertClose(leastSquaresCost(points, dimension, maxRanges, ceiling), Math.min(least, ceiling), 1e-11);
        assertClose(costOf(space, points, cutByLeastSquares(space, points, maxRanges)), least);
      }),
      600,
    );
  });

  it('finds the input vertices that the whole table gives', () => {
    const metric = fc.constantFrom('euclidean', 'manhattan', 'chebyshev', 'discrete');
    checkProperty(
      fc.property(
        cases,
        metric,
        fc.constantFrom(1, 2, 3, 1.5),
        ({ points, dimension, maxRanges, ceilingShare }, metric, power) => {
          const space = new Space(metric, dimension, power);
          const least = withoutSimd(() => inputVertexCost(space, points, maxRanges, Infinity));
          const ceiling = ceilingShare * least || Infinity;
          assertClose(inputVertexCost(space, points, maxRanges, ceiling), Math.min(least, ceiling), 1e-11);
          assertClose(costOf(space, points, cutAtInputVertices(space, points, maxRanges)), least);
        },
      ),
      300,
    );
  });
});
