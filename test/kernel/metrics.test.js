const assert = require('node:assert/strict');
const fc = require('fast-check');
const { align, distances, dtw } = require('#src/index');
const { withoutSimd } = require('#src/kernel/index');
const { EARTH_RADIUS, toUnitVectors } = require('#src/sequence/metrics');
const { listOf, sequences, spaces } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveDtw } = require('../support/naive');

const power = fc.constantFrom(1, 2);
const band = fc.option(fc.nat(12), { nil: undefined });
const metresOf = (degrees) => (degrees * Math.PI * EARTH_RADIUS) / 180;
const onBothPaths = (work) => [work(), withoutSimd(work)];

describe('the metrics of the kernel', () => {
  it('give the bits of the general path for manhattan and chebyshev', () => {
    const pairs = sequences({ least: 2, most: 2, maxLength: 30, maxDimension: 5 });
    const metric = fc.constantFrom('manhattan', 'chebyshev');
    checkProperty(
      fc.property(pairs, fc.record({ metric, power, band }), ([a, b], options) => {
        assert.deepEqual(...onBothPaths(() => [dtw(a, b, options), align(a, b, options)]));
        assertClose(dtw(a, b, options), naiveDtw(a, b, options));
      }),
    );
  });

  it('give the naive distance for routes of any extent, anywhere', () => {
    const route = listOf(fc.tuple(fc.nat(1000), fc.nat(1000)), 20);
    const corner = fc.constantFrom([53, -3], [-90, 0], [0, 179.99], [-45, -360]);
    const extent = fc.constantFrom(0.001, 0.2, 0.3, 9, 12, 37);
    checkProperty(
      fc.property(route, route, corner, extent, power, band, (first, second, corner, extent, power, band) => {
        const [a, b] = [first, second].map((route) =>
          route.map((place) => place.map((at, axis) => corner[axis] + (at * extent) / 1000)),
        );
        const options = { metric: 'haversine', power, band };
        const expected = naiveDtw(a, b, options);
        for (const distance of [...onBothPaths(() => dtw(a, b, options)), align(a, b, options).distance]) {
          assert.ok(Math.abs(distance - expected) < 1e-7 + 1e-14 * expected, `${distance} for ${expected}`);
        }
      }),
    );
  });

  it('are right to 20 nm along a meridian and the equator, up to the antipode', () => {
    const angles = [1e-9, 0.01, 0.35, 0.36, 14.2, 14.4, 60, 90, 135, 179, 179.9999, 179.99999999, 180];
    for (const degrees of angles) {
      for (const [a, b] of [
        [
          [0, 0],
          [0, degrees],
        ],
        [
          [-degrees / 2, 77],
          [degrees / 2, 77],
        ],
      ]) {
        for (const power of [1, 2, 3]) {
          for (const distance of onBothPaths(() => dtw([a], [b], { metric: 'haversine', power }))) {
            assert.ok(Math.abs(distance - metresOf(degrees)) < 2e-8 * power, `${distance} at ${degrees}°`);
          }
        }
      }
    }
    for (const distance of onBothPaths(() => dtw([[37.3, 12.25]], [[-37.3, -167.75]], { metric: 'haversine' }))) {
      assertClose(distance, metresOf(180), 1e-15);
    }
  });

  it('put no distance between two names of one place', () => {
    const [a, b] = [
      [
        [0, 180],
        [90, 0],
        [10, 350],
      ],
      [
        [0, -180],
        [90, 10],
        [10, -10],
      ],
    ];
    assert.deepEqual(
      onBothPaths(() => dtw(a, b, { metric: 'haversine' })),
      [0, 0],
    );
  });

  it('start from unit vectors that are right to rounding', () => {
    for (let degrees = -360; degrees <= 360; degrees += 0.37) {
      const [latitude, longitude] = [degrees / 4, degrees].map((angle) => (angle * Math.PI) / 180);
      const expected = [
        Math.cos(latitude) * Math.cos(longitude),
        Math.cos(latitude) * Math.sin(longitude),
        Math.sin(latitude),
      ];
      toUnitVectors(Float64Array.of(degrees / 4, degrees)).forEach((value, axis) =>
        assert.ok(Math.abs(value - expected[axis]) < 2e-15),
      );
    }
  });
});

describe('distances', () => {
  it('has what dtw gives for each pair, in any space and for any number of sequences', () => {
    const rarely = fc.constantFrom(undefined, undefined, undefined, 1);
    checkProperty(
      fc.property(spaces({ most: 27, maxLength: 9 }), rarely, ([list, space], band) => {
        const options = { ...space, band };
        assert.deepEqual(
          distances(list, options),
          list.map((a) => list.map((b) => dtw(a, b, options))),
        );
      }),
      120,
    );
  });

  it('normalizes, and says which sequence is at fault', () => {
    assert.deepEqual(
      distances(
        [
          [0, 1],
          [5, 5, 7],
        ],
        { normalize: 'minmax' },
      ),
      [
        [0, 0],
        [0, 0],
      ],
    );
    assert.throws(() => distances([[1], []]), /Sequence at index 1/);
    assert.throws(() => distances([]), /empty/);
  });
});
