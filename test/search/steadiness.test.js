const assert = require('node:assert/strict');
const fc = require('fast-check');
const { withDataset } = require('#src/fit/dataset');
const { problemOf } = require('#src/fit/problem');
const { mean } = require('#src/index');
const { readAll } = require('#src/library/reading');
const { meanOptions } = require('#src/options/algorithms');
const { readingOptions } = require('#src/options/reading');
const { resolverFor } = require('#src/options/resolver');
const { coarsened } = require('#src/search/mean/coarse');
const { regrouped } = require('#src/search/mean/regroup');
const { sequences, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost, sum } = require('../support/naive');

function problemFor(list, { weights, ...options }) {
  const settings = resolverFor({ ...readingOptions, ...meanOptions })(options);
  return problemOf(readAll(list, settings), { ...settings, weights });
}

const steps = (...runs) => runs.flatMap(([count, level]) => Array(count).fill(level));

describe('regrouping a centre', () => {
  it('moves a vertex from where it is spare to where it is missed', () => {
    const list = [steps([8, 0], [4, 10], [4, 20]), steps([6, 0], [6, 10], [6, 20])];
    const found = withDataset(problemFor(list, { maxLength: 3 }), (data) => [
      ...regrouped(data, data.fit(Float64Array.of(0, 0.1, 15)), 2, 3),
    ]);
    assert.deepEqual(found, [0, 10, 20]);
  });

  it('never raises the cost when it only joins whole sections, whose points may be shared', () => {
    const weighted = sequences({ most: 4, maxLength: 9 }).chain((list) =>
      fc.tuple(fc.constant(list), weightsFor(list)),
    );
    checkProperty(
      fc.property(weighted, ([drawn, weights]) => {
        const list = [drawn[0].flatMap((point) => Array(3).fill(point)), ...drawn.slice(1)];
        const maxLength = drawn[0].length;
        withDataset(problemFor(list, { maxLength, weights }), (data) => {
          const fit = data.fit(Float64Array.from(drawn[0].flat()));
          const center = data.space.toPoints(regrouped(data, fit, 1, maxLength));
          assert.ok(center.length <= maxLength);
          assert.ok(naiveCost([center], list, { weights }) <= fit.cost * (1 + 1e-9) + 1e-6);
        });
      }),
    );
  });
});

describe('searching on fewer points', () => {
  const wave = (phase, length = 400) => Array.from({ length }, (_, at) => Math.sin((9 * at) / length + phase));

  it('averages smooth sequences in blocks, down to one point for the shortest', () => {
    const { series } = coarsened(problemFor([wave(0), [7]], { maxLength: 4 }), 1000);
    assert.equal(series[0].length, 25);
    assertClose(series[0][0], sum(wave(0).slice(0, 16)) / 16);
    assert.deepEqual([...series[1]], [7]);
  });

  it('leaves alone those whose detail is much of the cost', () => {
    const flickering = wave(0).map((value, at) => value + (at % 2));
    assert.equal(coarsened(problemFor([flickering], { maxLength: 4 }), 100), undefined);
  });

  it('reports the cost on all points', () => {
    const list = [wave(0), wave(0.3, 350), wave(0.6)];
    const { points, cost } = mean(list, { maxLength: 4 });
    assertClose(cost, naiveCost([points], list, {}));
  });
});

describe('the default mean', () => {
  it('finds, with any seed, what one unlike sequence needs', () => {
    const cycle = [
      [3, 140],
      [20, 2070],
      [30, 130],
      [12, 2070],
    ];
    const day = (before) => steps([before, 0], ...cycle, [900 - before, 0]);
    const list = [day(400), steps(...cycle, [500, 0], ...cycle, [400, 0]), day(300), day(600)];
    const costs = Array.from({ length: 20 }, (_, seed) => mean(list, { maxLength: 8, seed, proof: 'off' }).cost);
    assert.ok(Math.max(...costs) < 1.1 * Math.min(...costs), `${costs}`);
  });
});
