const assert = require('node:assert/strict');
const fc = require('fast-check');
const { cluster, dtw, match } = require('#src/index');
const { spaces } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { naiveCost, naiveDtw, sum } = require('../support/naive');
const { shapes, simulator } = require('../support/shapes');

const names = Object.keys(shapes);
const labelsInOrder = (count, each) => Array.from({ length: count * each }, (_, at) => Math.floor(at / each));

describe('cluster', () => {
  it('labels each sequence by its nearest centre, and reports the true cost, in any metric', () => {
    checkProperty(
      fc.property(
        spaces({ most: 9, maxLength: 8 }),
        fc.constantFrom(1, 2, 4, 'auto'),
        fc.constantFrom(undefined, 1, 3),
        fc.constantFrom(1, 3, 40),
        ([list, space], clusters, costPower, maxLength) => {
          const options = { ...space, costPower, clusters, maxLength };
          const { centers, labels, sizes, cost } = cluster(list, options);
          const points = centers.map((center) => center.points);
          assertClose(cost, naiveCost(points, list, options), 1e-6);
          assertClose(
            cost,
            sum(list.map((sequence, at) => naiveCost([points[labels[at]]], [sequence], options))),
            1e-6,
          );
          assert.deepEqual(
            sizes,
            centers.map((_, label) => labels.filter((other) => other === label).length),
          );
          assert.deepEqual(
            sizes,
            centers.map(({ count }) => count),
          );
          assert.ok(sizes.every((size) => size > 0) && points.every(({ length }) => length <= maxLength));
        },
      ),
      150,
    );
  });

  it('returns one centre for ten identical sequences, and says so', () => {
    const { centers, cost, notes, silhouette } = cluster(Array(10).fill([1, 4, 2]), { clusters: 4 });
    assert.deepEqual([centers.map(({ points }) => points), cost, silhouette], [[[1, 4, 2]], 0, null]);
    assert.match(notes[0], /Only 1 of the 4 clusters/);
  });

  it('gives each sequence a centre of its own when k = n', () => {
    const cycles = simulator(1).cycles('hump', 15);
    const { labels, notes } = cluster(cycles, { clusters: 15, maxLength: 6 });
    assert.deepEqual([labels, notes], [[...cycles.keys()], []]);
  });

  it('returns the centres that exist when there are fewer sequences than k', () => {
    const { centers, notes } = cluster(
      [
        [1, 2],
        [7, 3],
      ],
      { clusters: 5 },
    );
    assert.deepEqual(
      centers.map(({ points }) => points),
      [
        [1, 2],
        [7, 3],
      ],
    );
    assert.match(notes[0], /Only 2 of the 5 .* no more sequences/);
  });

  it('keeps three shapes apart at very mixed lengths, and labels a length it has not seen', () => {
    const { cycle } = simulator(2);
    const three = ['hump', 'ramp', 'wave'];
    const { labels, centers } = cluster(
      three.flatMap((shape) => [12, 20, 45, 110, 260, 600].map((length) => cycle(shape, { length }))),
    );
    assert.deepEqual(labels, labelsInOrder(3, 6));
    assert.deepEqual(
      three.map((shape) => match(cycle(shape, { length: 1500 }), centers).index),
      [0, 1, 2],
    );
  });

  for (const maxLength of [4, 16, 50]) {
    it(`never costs more with more clusters, at length ${maxLength}`, () => {
      const { cycles } = simulator(maxLength);
      const list = [...cycles('wave', 15, { noise: 0.3 }), ...cycles('dip', 15, { noise: 0.3 })];
      const costs = [1, 2, 3, 4, 5, 6, 7, 8].map((clusters) => cluster(list, { clusters, maxLength }).cost);
      assert.deepEqual(
        costs,
        costs.toSorted((a, b) => b - a),
      );
    });
  }

  it('gives the same result every time', () => {
    const list = simulator(3).cycles('dip', 20, { noise: 0.4 });
    assert.deepEqual(cluster(list), cluster(list));
  });

  it('gives the exact silhouette of a small window, and nearly that of a large one', () => {
    for (const [each, tolerance] of [
      [5, 1e-9],
      [40, 0.05],
    ]) {
      const { cycles } = simulator(each);
      const list = ['hump', 'dip'].flatMap((shape) => cycles(shape, each, { noise: 0.2, length: 15 }));
      const { labels, silhouette } = cluster(list, { clusters: 2 });
      const widths = list.map((sequence, at) => {
        const meanTo = (others) => sum(others.map((other) => dtw(sequence, other))) / others.length;
        const own = meanTo(list.filter((_, other) => other !== at && labels[other] === labels[at]));
        const foreign = meanTo(list.filter((_, other) => labels[other] !== labels[at]));
        return (foreign - own) / Math.max(own, foreign);
      });
      assertClose(silhouette, sum(widths) / widths.length, tolerance);
    }
  });

  it('gives a heavy sequence its own centre', () => {
    const list = [[0], [1], [3], [4], [5]];
    assert.deepEqual(cluster(list, { clusters: 2 }).labels, [0, 0, 1, 1, 1]);
    const { labels, centers } = cluster(list, { clusters: 2, weights: [1, 1, 1, 1000, 1000] });
    assert.notEqual(labels[3], labels[4]);
    assertClose(naiveDtw(centers[labels[4]].points, [5]), 0);
  });

  describe('with clusters "auto"', () => {
    for (const count of [1, 2, 3, 4, 5]) {
      it(`finds ${count} well-separated shapes`, () => {
        for (const noise of [0.02, 0.15]) {
          const { cycles } = simulator(count + noise);
          const list = names.slice(0, count).flatMap((shape) => cycles(shape, 8, { noise }));
          assert.deepEqual(cluster(list, { clusters: 'auto' }).labels, labelsInOrder(count, 8));
        }
      });
    }

    it('does not slice one shape whose size varies, nor noise', () => {
      const { cycle, cycles, gaussian } = simulator(5);
      const sized = Array.from({ length: 40 }, () => cycle('hump', { scale: 1 + 0.15 * gaussian() }));
      for (const list of [sized, cycles(() => 0, 30, { noise: 1, length: 16 })]) {
        const { sizes, notes } = cluster(list, { clusters: 'auto' });
        assert.deepEqual(sizes, [list.length]);
        assert.match(notes[0], /no well-separated groups/);
      }
    });

    it('tells two near shapes apart beside a far one', () => {
      const { cycles } = simulator(6);
      assert.deepEqual(
        cluster(
          [0, 1, 30].flatMap((offset) => cycles('hump', 7, { offset })),
          { clusters: 'auto' },
        ).sizes,
        [7, 7, 7],
      );
    });

    it('tells apart shapes that warping brings close', () => {
      const through = (levels) => (t) => {
        const step = Math.min(Math.floor(t * (levels.length - 1)), levels.length - 2);
        return levels[step] + (levels[step + 1] - levels[step]) * (t * (levels.length - 1) - step);
      };
      const { cycles } = simulator(0);
      const list = [
        [30, 220, 220, 220, 60],
        [30, 80, 80, 160, 160, 40],
        [30, 180, 90, 90, 90, 30],
      ].flatMap((levels) => cycles(through(levels), 20, { noise: 2 }));
      assert.deepEqual(cluster(list, { clusters: 'auto' }).sizes, [20, 20, 20]);
    });
  });
});
