const assert = require('node:assert/strict');
const fc = require('fast-check');
const { leastCostAssignment } = require('#src/template/identity/assignment');
const { cluster } = require('#src/index');
const { listOf } = require('../../support/arbitraries');
const { checkProperty } = require('../../support/check');
const { runs } = require('../../support/machines');
const { product, sum } = require('../../support/naive');
const { simulator } = require('../../support/shapes');

/** Clusters window after window, and gives for each the id that every shape got. */
function follow(windows, options) {
  const { cycle, random } = simulator('live');
  let previous;
  return windows.map((present, time) => {
    const shuffled = present
      .flatMap((shape) => Array.from({ length: 6 }, () => [random(), shape]))
      .sort(([a], [b]) => a - b);
    const list = shuffled.map(([, shape]) => cycle(shape, { offset: 0.04 * time, scale: 1 + 0.02 * time }));
    const result = cluster(list, { ...options, previous });
    previous = JSON.parse(JSON.stringify(result));
    const ids = {};
    shuffled.forEach(
      ([, shape], at) => (ids[shape] = [...new Set([...(ids[shape] ?? []), result.ids[result.labels[at]]])]),
    );
    return { ...result, byShape: ids };
  });
}

describe('live clustering', () => {
  const three = ['hump', 'ramp', 'wave'];

  it('swaps no id in 30 windows of three drifting shapes, joined later by a fourth', () => {
    const results = follow(
      Array.from({ length: 30 }, (_, time) => (time < 18 ? three : [...three, 'dip'])),
      { clusters: 'auto' },
    );
    assert.deepEqual(results[0].appeared, [1, 2, 3]);
    results.slice(1).forEach(({ byShape, appeared, disappeared }, before) => {
      assert.deepEqual(byShape, { ...results[0].byShape, ...(before + 1 >= 18 && { dip: [4] }) });
      assert.deepEqual([appeared, disappeared], [before + 1 === 18 ? [4] : [], []]);
    });
  });

  it('passes no id from one shape to another when four shapes have to share three clusters', () => {
    const results = follow([three, three, [...three, 'dip'], [...three, 'dip']], { clusters: 3 });
    for (const { byShape, ids } of results) {
      const kept = three.filter((shape) => ids.includes(results[0].byShape[shape][0]));
      assert.ok(kept.length >= 2);
      for (const shape of kept) assert.deepEqual(byShape[shape], results[0].byShape[shape]);
    }
  });

  it('gives a new id to a shape that replaces another, and the old one back when that returns', () => {
    const [first, second, third] = follow([three, ['hump', 'ramp', 'stairs'], three], { clusters: 3 });
    assert.deepEqual([second.byShape.stairs, second.appeared, second.disappeared], [[4], [4], first.byShape.wave]);
    assert.deepEqual(third.byShape, first.byShape);
    assert.deepEqual([third.appeared, third.retired.map(({ id }) => id)], [first.byShape.wave, [4]]);
  });

  it('keeps one id for a fridge, whichever of its cycles caught the inrush', () => {
    let previous;
    for (let window = 0; window < 6; window++) {
      const cycles = runs('fridge', 12, { step: 30, load: 0.08 }, 12 * window);
      const caught = cycles.map(({ points }, at) => (at < window ? points.with(0, 300 * window) : points));
      previous = cluster(caught, { clusters: 'auto', previous });
      assert.deepEqual(previous.ids, [1]);
    }
  });

  it('is no worse for starting from the last window’s centres', () => {
    const list = simulator(1).cycles('wave', 30, { noise: 0.4 });
    const previous = cluster(list, { seed: 2 });
    assert.ok(cluster(list, { previous }).cost <= Math.min(previous.cost, cluster(list).cost));
  });

  it('keeps a name with its shape, also among states that come and go', () => {
    const options = { metric: 'discrete', clusters: 2 };
    const previous = cluster(
      [
        ['a', 'b', 'c'],
        ['x', 'y'],
      ],
      options,
    );
    previous.centers[0].name = 'cotton';
    const { centers, disappeared } = cluster(
      [
        ['q', 'r'],
        ['a', 'b', 'b', 'c'],
      ],
      { ...options, previous },
    );
    assert.deepEqual(
      [centers.map(({ id, name }) => [id, name]), disappeared],
      [
        [
          [1, 'cotton'],
          [3, undefined],
        ],
        [2],
      ],
    );
  });

  it('starts afresh when the channels have changed, and shortens centres that are too long', () => {
    const previous = cluster(
      [
        [1, 2, 3, 4],
        [9, 7, 5, 9],
      ],
      { clusters: 2 },
    );
    assert.deepEqual(cluster([[[1, 2]]], { previous }).disappeared, [1, 2]);
    assert.deepEqual(cluster([[1, 2, 3, 4]], { previous, maxLength: 2 }).centers[0].points, [1.5, 3.5]);
  });

  it('refuses anything else as the previous result', () => {
    assert.throws(() => cluster([[1]], { previous: [[1]] }), /previous must be a clustering's result/);
  });

  it('matches old and new centres at the least cost', () => {
    const tables = fc
      .integer({ min: 1, max: 4 })
      .chain((columns) => listOf(listOf(fc.nat(9), columns, columns), columns));
    checkProperty(
      fc.property(tables, (costs) => {
        const costOf = (columns) =>
          new Set(columns).size < costs.length ? Infinity : sum(columns.map((column, row) => costs[row][column]));
        assert.equal(
          costOf(leastCostAssignment(costs)),
          Math.min(...product(costs.map((row) => [...row.keys()])).map(costOf)),
        );
      }),
    );
  });
});
