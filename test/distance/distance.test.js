const assert = require('node:assert/strict');
const fc = require('fast-check');
const { align, dtw } = require('#src/index');
const { listOf, sequences, spaces } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { metricOf, naiveDtw, sum } = require('../support/naive');

const anyPair = spaces({ least: 2, most: 2, maxLength: 20 });
const band = fc.option(fc.nat(6), { nil: undefined });

describe('dtw', () => {
  it('is the naive distance in every metric and power, either way round', () => {
    checkProperty(
      fc.property(anyPair, band, ([[a, b], space], band) => {
        const options = { ...space, band };
        assertClose(dtw(a, b, options), naiveDtw(a, b, options), 1e-7);
        assertClose(dtw(b, a, options), dtw(a, b, options), 1e-12);
      }),
      400,
    );
  });

  it('is the same for plain arrays as for text, which takes the long way', () => {
    checkProperty(
      fc.property(
        sequences({ least: 2, most: 2, maxLength: 80 }),
        fc.constantFrom(1, 1.5, 2),
        band,
        ([a, b], power, band) => {
          const asText = (points) => points.map((point) => (Array.isArray(point) ? point.map(String) : String(point)));
          assert.equal(dtw(a, b, { power, band }), dtw(asText(a), asText(b), { power, band, decimal: '.' }));
        },
      ),
    );
  });

  it('is the naive distance for long sequences too, where parts of the table are skipped', () => {
    const walk = listOf(fc.integer({ min: -2, max: 2 }), 130, 64).map((steps) =>
      steps.map((_, at) => sum(steps.slice(0, at)) / 3),
    );
    checkProperty(
      fc.property(walk, walk, fc.constantFrom(1, 2), band, (a, b, power, band) => {
        for (const other of [b, a.map((value) => value + 0.1)])
          assertClose(dtw(a, other, { power, band }), naiveDtw(a, other, { power, band }));
      }),
      40,
    );
  });

  it('gives the same banded distance for lengths 5 and 10 in either order', () => {
    const [short, long] = [
      [0, 4, 1, 7, 2],
      [3, 3, 0, 5, 9, 1, 1, 6, 0, 2],
    ];
    for (const band of [0, 1, 2]) {
      assert.equal(dtw(short, long, { band }), dtw(long, short, { band }));
      assertClose(dtw(short, long, { band }), naiveDtw(short, long, { band }));
    }
  });

  it('is the Euclidean distance with band 0 on equal lengths', () => {
    assert.equal(dtw([0, 3, 0, 0], [0, 0, 4, 0], { band: 0 }), 5);
  });

  it('keeps a distance at or just under the cutoff, and gives infinity above it', () => {
    checkProperty(
      fc.property(anyPair, band, ([[a, b], space], band) => {
        const distance = dtw(a, b, { ...space, band });
        assert.equal(dtw(a, b, { ...space, band, cutoff: distance }), distance);
        assert.equal(dtw(a, b, { ...space, band, cutoff: distance * (1 + 1e-15) }), distance);
        if (distance > 0) assert.equal(dtw(a, b, { ...space, band, cutoff: distance * 0.999 }), Infinity);
      }),
    );
  });

  it('measures routes in metres, the short way across 180°', () => {
    assertClose(dtw([[0, 179.5]], [[0, -179.5]], { metric: 'haversine' }), 111195.08, 1e-7);
    assertClose(dtw([{ lat: 60, lon: 10 }], [{ lat: 60, lon: 10.002 }]), 111.19508, 1e-6);
  });

  it('matches states by name, whatever order they first come in', () => {
    assert.equal(
      dtw(['idle', 'heat', 'spin'], ['spin', 'idle', 'heat', 'heat', 'spin'], { metric: 'discrete', power: 1 }),
      1,
    );
  });

  it('ignores scale and offset when normalized, and makes a constant channel zeros', () => {
    const shape = [1, 5, 2, 8];
    for (const normalize of ['z', 'minmax']) {
      assertClose(
        dtw(
          shape,
          shape.map((value) => 1e9 + 4 * value),
          { normalize },
        ),
        0,
      );
      assert.equal(dtw([7, 7, 7], [-2], { normalize }), 0);
    }
    assertClose(dtw([1, 3], [5, 5], { normalize: 'z' }), Math.SQRT2);
    assert.equal(
      dtw(
        [
          [1, 9],
          [3, 9],
        ],
        [[5, 2]],
        { normalize: 'minmax' },
      ),
      1,
    );
  });

  it('lets a metric function call the library', () => {
    const metric = (a, b) => dtw([a], [b]);
    assertClose(dtw([1, 2, 9], [1, 7], { metric }), dtw([1, 2, 9], [1, 7]));
  });

  const refusals = [
    ['an empty sequence', [[1], []], /index 1: .*empty/],
    ['mixed dimensions', [[[1, 2]], [1]], /dimension 1.*dimension 2/],
    ['an infinite value', [[1, Infinity], [1]], /index 1.*Infinity/],
    ['a sum that would overflow', [[0, 1e200], [1]], /1e\+200 at index 1.*overflow/],
    ['a power at which a route overflows', [[[0, 0]], [[0, 90]], { metric: 'haversine', power: 90 }], /overflows/],
    ['a latitude past the pole', [[[91, 0]], [[0, 0]], { metric: 'haversine' }], /index 0.*latitude/],
    ['a normalized route', [[[1, 0]], [[0, 0]], { metric: 'haversine', normalize: 'z' }], /cannot be normalized/],
    ['a metric that returns no distance', [[1], [2], { metric: () => NaN }], /metric returned NaN/],
    ['a power under 1', [[1], [2], { power: 0.5 }], /power must be a number of at least 1, not 0.5/],
    ['an unknown metric', [[1], [2], { metric: 'cosine' }], /metric must be one of/],
    ['options that are no object', [[1], [2], 3], /options must be an object/],
  ];
  for (const [what, args, message] of refusals) it(`refuses ${what}`, () => assert.throws(() => dtw(...args), message));

  it('keeps to the weak triangle inequality', () => {
    checkProperty(
      fc.property(spaces({ least: 3, most: 3, maxLength: 8 }), ([[x, y, z], options]) => {
        const factor = Math.max(x.length, z.length) ** (1 / options.power);
        assert.ok(dtw(x, z, options) <= factor * (dtw(x, y, options) + dtw(y, z, options)) * (1 + 1e-9));
      }),
      500,
    );
  });

  it('does not keep to the plain triangle inequality', () => {
    assert.ok(dtw([0, 0, 0, 0], [1]) > dtw([0, 0, 0, 0], [0]) + dtw([0], [1]));
  });
});

describe('align', () => {
  it('gives a path from corner to corner that has the distance', () => {
    checkProperty(
      fc.property(anyPair, band, ([[a, b], space], band) => {
        const { distance, path } = align(a, b, { ...space, band });
        assertClose(distance, dtw(a, b, { ...space, band }));
        assert.deepEqual(
          [path[0], path.at(-1)],
          [
            [0, 0],
            [a.length - 1, b.length - 1],
          ],
        );
        path
          .slice(1)
          .forEach(([i, j], at) => assert.ok(['0,1', '1,0', '1,1'].includes(`${i - path[at][0]},${j - path[at][1]}`)));
        assertClose(
          sum(path.map(([i, j]) => metricOf(space)(a[i], b[j]) ** space.power)) ** (1 / space.power),
          distance,
          1e-7,
        );
      }),
    );
  });

  it('follows the diagonal between equal sequences', () => {
    checkProperty(
      fc.property(sequences({ most: 1, maxLength: 20 }), ([a]) =>
        assert.deepEqual(
          align(a, a).path,
          a.map((_, at) => [at, at]),
        ),
      ),
    );
  });

  it('aligns sequences whose table is too large to keep', () => {
    const wave = (length) => Array.from({ length }, (_, at) => Math.sin((40 * at) / length));
    const [a, b] = [wave(2100), wave(1700)];
    const { distance, path } = align(a, b);
    assertClose(distance, dtw(a, b));
    assertClose(Math.sqrt(sum(path.map(([i, j]) => (a[i] - b[j]) ** 2))), distance);
  });
});
