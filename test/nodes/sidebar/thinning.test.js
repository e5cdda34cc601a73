const assert = require('node:assert/strict');
const fc = require('fast-check');
const { evenSample, thinned } = require('#nodes/sidebar/server/plotting/thinning');
const { checkProperty } = require('../../support/check');

describe('thinning', () => {
  it('keeps the ends, the extremes and the order of a line, within the limit', () => {
    const heights = fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 1, maxLength: 500, size: 'max' });
    checkProperty(
      fc.property(heights, fc.integer({ min: 4, max: 60 }), (y, most) => {
        const thin = thinned({ x: [...y.keys()], y }, most);
        assert.ok(thin.x.length <= most);
        assert.deepEqual(
          thin.y,
          thin.x.map((at) => y[at]),
        );
        assert.deepEqual(
          thin.x,
          [...new Set(thin.x)].sort((a, b) => a - b),
        );
        assert.deepEqual([thin.x[0], thin.x.at(-1)], [0, y.length - 1]);
        assert.deepEqual([Math.min(...thin.y), Math.max(...thin.y)], [Math.min(...y), Math.max(...y)]);
      }),
    );
  });

  it('rounds by the extent, so that a small wiggle on a large offset stays', () => {
    assert.deepEqual(thinned({ x: [0, 1], y: [1e9, 1e9 + 0.123456] }, 10).y, [1e9, 1e9 + 0.1235]);
    assert.deepEqual(thinned({ x: [0, 1], y: [1e-200, 2e-200] }, 10).y, [1e-200, 2e-200]);
  });

  it('samples evenly, with both ends', () => {
    assert.deepEqual(evenSample([...'abcdefg'], 3), [...'adg']);
    assert.deepEqual(evenSample([], 3), []);
  });
});
