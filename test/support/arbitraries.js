// Generators for fast-check. Small whole numbers make ties, which is where warping code goes wrong.
const fc = require('fast-check');

const value = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.integer({ min: -1e6, max: 1e6 }).map((thousandths) => thousandths / 1e3),
);

const pointOf = (dimension, values = value) =>
  dimension === 1 ? values : fc.array(values, { minLength: dimension, maxLength: dimension });
const listOf = (item, maxLength, minLength = 1) => fc.array(item, { minLength, maxLength, size: 'max' });

/** Between `least` and `most` sequences of one dimension. */
function sequences({ least = 1, most, maxLength, maxDimension = 3, values = value }) {
  return fc
    .integer({ min: 1, max: maxDimension })
    .chain((dimension) => listOf(listOf(pointOf(dimension, values), maxLength), most, least));
}

const place = fc
  .tuple(fc.integer({ min: -899, max: 899 }), fc.integer({ min: -1800, max: 1800 }))
  .map((tenths) => tenths.map((tenth) => tenth / 10));
const state = fc.constantFrom('idle', 'heat', 'spin', 'drain');
const rootGap = (a, b) => Math.sqrt(Math.abs(a - b));

/** Sequences with the options of some space that they fit: any metric, with powers on and off the kernel. */
function spaces({ least = 1, most, maxLength }) {
  const power = fc.constantFrom(1, 2, 1.5, 3);
  const over = (point, metric) =>
    fc.tuple(listOf(listOf(point, maxLength), most, least), fc.record({ metric: fc.constant(metric), power }));
  const linear = fc.record({ metric: fc.constantFrom('euclidean', 'euclidean', 'manhattan', 'chebyshev'), power });
  return fc.oneof(
    { weight: 4, arbitrary: fc.tuple(sequences({ least, most, maxLength }), linear) },
    over(place, 'haversine'),
    over(state, 'discrete'),
    over(value, rootGap),
  );
}

const weightsFor = (list) =>
  fc.array(fc.constantFrom(1, 1, 2, 0.25, 7), { minLength: list.length, maxLength: list.length });

module.exports = { listOf, sequences, spaces, weightsFor };
