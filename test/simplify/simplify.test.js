const assert = require('node:assert/strict');
const fc = require('fast-check');
const { simplify } = require('#src/index');
const { withoutSimd } = require('#src/kernel/simd/instance');
const { sequences, spaces } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const {
  distinctPoints,
  leastCost,
  metricOf,
  naiveDtw,
  optimalMeanCost,
  sequencesOver,
  sum,
} = require('../support/naive');

const maxLength = fc.integer({ min: 1, max: 3 });
const vertices = fc.constantFrom('free', 'input');

describe('simplify', () => {
  it('finds the best sequence of input vertices, in every metric', () => {
    checkProperty(
      fc.property(spaces({ most: 1, maxLength: 6 }), maxLength, ([[input], space], maxLength) => {
        const { points, distance } = simplify(input, { ...space, maxLength, vertices: 'input' });
        assertClose(
          distance,
          leastCost(sequencesOver(distinctPoints([input]), maxLength), [input], { ...space, costPower: 1 }),
          1e-7,
        );
        assert.equal(distinctPoints([input, points]).length, distinctPoints([input]).length);
      }),
    );
  });

  it('finds the best of all sequences for power 2', () => {
    checkProperty(
      fc.property(sequences({ most: 1, maxLength: 7 }), maxLength, ([input], maxLength) => {
        assertClose(simplify(input, { maxLength }).distance ** 2, optimalMeanCost([input], { maxLength }));
      }),
    );
  });

  it('is within a factor of 2 of the best of all with input vertices, and never worse with free ones', () => {
    checkProperty(
      fc.property(spaces({ most: 1, maxLength: 25 }), maxLength, ([[input], space], maxLength) => {
        const [free, restricted] = ['free', 'input'].map(
          (vertices) => simplify(input, { ...space, maxLength, vertices }).distance,
        );
        assert.ok(free <= restricted * (1 + 1e-9) + 1e-7 && restricted <= 2 * free * (1 + 1e-9) + 1e-7);
      }),
    );
  });

  it('gives consecutive ranges that cover the input and have the distance', () => {
    checkProperty(
      fc.property(
        spaces({ most: 1, maxLength: 25 }),
        fc.integer({ min: 1, max: 9 }),
        vertices,
        ([[input], space], maxLength, vertices) => {
          const { points, ranges, distance } = simplify(input, { ...space, maxLength, vertices });
          assert.ok(points.length <= maxLength && ranges.length === points.length);
          assert.deepEqual(
            [...ranges.map(([first]) => first), input.length],
            [0, ...ranges.map(([, last]) => last + 1)],
          );
          const costs = ranges.flatMap(([first, last], at) =>
            input.slice(first, last + 1).map((point) => metricOf(space)(point, points[at]) ** space.power),
          );
          assertClose(sum(costs) ** (1 / space.power), distance, 1e-7);
          assertClose(naiveDtw(points, input, space), distance, 1e-7);
        },
      ),
    );
  });

  it('gives the same distance without SIMD', () => {
    checkProperty(
      fc.property(
        sequences({ most: 1, maxLength: 120 }),
        fc.integer({ min: 1, max: 20 }),
        vertices,
        ([input], maxLength, vertices) => {
          const options = { maxLength, vertices };
          assertClose(simplify(input, options).distance, withoutSimd(() => simplify(input, options)).distance);
        },
      ),
    );
  });

  it('uses medians for power 1', () => {
    assert.deepEqual(simplify([1, 2, 9, 100, 101, 150], { maxLength: 2, power: 1 }).points, [2, 101]);
  });

  it('uses no more vertices than it needs', () => {
    assert.deepEqual(simplify([5, 5, 5, 2, 2]), {
      points: [5, 2],
      distance: 0,
      ranges: [
        [0, 2],
        [3, 4],
      ],
      dropped: 0,
    });
  });

  it('sees small steps on a meter total, even beside a large one', () => {
    const readings = [0, 0, 0.25, 0.25, 0.26, 1e12, 1e12, 1e12 + 0.5, 1e12 + 0.5];
    assert.deepEqual(simplify(readings, { maxLength: 4 }).ranges, [
      [0, 1],
      [2, 4],
      [5, 6],
      [7, 8],
    ]);
  });

  it('counts the samples that it left out', () => {
    assert.equal(simplify([1, null, 2, 'unavailable']).dropped, 2);
  });
});
