const assert = require('node:assert/strict');
const fc = require('fast-check');
const { dtw, find, mean } = require('#src/index');
const { stretchCosts, windowCosts, withoutSimd } = require('#src/kernel/index');
const { Space } = require('#src/sequence/space');
const { listOf, spaces } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { assertFound, assertGreedy, humps, plantedHumps } = require('../support/stretches');

const wave = (length, step) => Float64Array.from({ length }, (_, at) => Math.sin(at * step) + Math.sin(at * at));

describe('find', () => {
  it('gives the best stretch, then the best that remains, in every metric and on both paths', () => {
    const limit = fc.constantFrom(1, 3, 100);
    checkProperty(
      fc.property(spaces({ least: 2, most: 2, maxLength: 11 }), limit, ([[pattern, recording], space], limit) => {
        const options = { ...space, limit };
        const hits = find(pattern, recording, options);
        assertGreedy(hits, pattern, recording, options);
        assertGreedy(
          withoutSimd(() => find(pattern, recording, options)),
          pattern,
          recording,
          options,
        );
        assert.deepEqual(
          hits,
          hits.toSorted((a, b) => a.distance - b.distance),
        );
        for (const { start, end, distance } of hits)
          assert.equal(distance, dtw(pattern, recording.slice(start, end), space));
      }),
      150,
    );
  });

  it('stays exact where warpings linger over long rests', () => {
    const rests = listOf(fc.tuple(fc.nat(4), fc.constantFrom(1, 1, 9)), 8).map((runs) =>
      runs.flatMap(([level, length]) => Array(length).fill(level)),
    );
    checkProperty(
      fc.property(listOf(fc.nat(4), 3), rests, fc.nat(4), (pattern, recording, maxDistance) =>
        assertGreedy(find(pattern, recording, { maxDistance }), pattern, recording, { maxDistance }),
      ),
      100,
    );
  });

  it('gives the same hits when it puts off the rests behind them, which it cannot do in a custom metric', () => {
    const runs = listOf(fc.tuple(fc.nat(40), fc.constantFrom(1, 1, 1, 30)), 25);
    checkProperty(
      fc.property(listOf(fc.nat(40), 5), runs, fc.constantFrom(2, 5, 40), (pattern, runs, limit) => {
        const recording = runs.flatMap(([level, length]) => [
          ...(length > 1 ? pattern : []),
          ...Array.from({ length }, (_, at) => (level % 2 ? level : pattern.at(-1)) + (at % 2) / 4),
        ]);
        assert.deepEqual(
          find(pattern, recording, { limit, power: 1 }),
          find(pattern, recording, { limit, power: 1, metric: (a, b) => Math.abs(a - b) }),
        );
      }),
      100,
    );
  });

  it('has the costs of the general path on the kernel, across its windows and strips', () => {
    for (const [metric, dimension, power] of [
      ['euclidean', 1, 2],
      ['manhattan', 2, 1],
      ['chebyshev', 5, 2],
    ]) {
      for (const [length, total] of [
        [1, 385],
        [8, 377],
        [13, 1200],
        [500, 3],
        [450, 400],
      ]) {
        const given = [
          new Space(metric, dimension, power),
          wave(length * dimension, 0.1),
          wave(total * dimension, 0.13),
        ];
        assert.deepEqual(
          stretchCosts(...given),
          withoutSimd(() => stretchCosts(...given)),
        );
      }
    }
  });

  it('gives ten hits, unless it has a limit or a maxDistance', () => {
    const recording = Array(30).fill([0, 5, 1, 9]).flat();
    const counts = [{}, { limit: 12 }, { maxDistance: 0 }, { maxDistance: 0, limit: 2 }].map(
      (options) => find([0, 5, 1], recording, options).length,
    );
    assert.deepEqual(counts, [10, 12, 30, 2]);
    assert.deepEqual(find([100], recording, { maxDistance: 1 }), []);
  });

  it('leaves the rest on either side out of a hit', () => {
    assert.deepEqual(find([0, 5, 0], [0, 0, 0, 5, 5, 0, 0], { limit: 1 }), [{ start: 2, end: 6, distance: 0 }]);
  });

  it('finds stretched and noisy copies', () => {
    const { recording, planted } = plantedHumps(6);
    assertFound(find(humps(60), recording, { limit: 6 }), planted);
  });

  it('places a hit by its times, or by indices that count missing samples', () => {
    const values = [null, 9, NaN, 1, null, 2, 9];
    assert.deepEqual(find([1, 2], values, { limit: 1 }), [{ start: 3, end: 6, distance: 0 }]);
    const rows = [9, 1, 2].map((watts, at) => ({ time: Date.UTC(2024, 0, 1, at), watts }));
    assert.deepEqual(find([1, 2], rows, { limit: 1 }), [
      { start: 1, end: 3, distance: 0, from: rows[1].time, to: rows[2].time },
    ]);
  });

  it('measures in metres when only the recording names latitude and longitude', () => {
    const [hit] = find(
      [[0, 179.999]],
      [
        { lat: 5, lon: 5 },
        { lat: 0, lon: -179.999 },
      ],
    );
    assertClose(hit.distance, 222.39, 1e-4);
  });

  it('says which input is at fault', () => {
    assert.throws(() => find([], [1]), /^InputError: The pattern: The sequence is empty/);
    assert.throws(() => find([1], []), /^InputError: The recording: The sequence is empty/);
    assert.throws(() => find([[1, 2]], [1, 2, 3]), /dimension 1, but the pattern has 2/);
    assert.throws(() => find([1], [1], { limit: 0 }), /^OptionError: limit must be/);
    assert.throws(() => find([[1, 2]], [[1, 2]], { metric: 'haversine', normalize: 'z' }), /cannot be normalized/);
  });

  describe('with a template', () => {
    const steps = (length) => [10, 50, 20].flatMap((level) => Array.from({ length }, (_, at) => level + (at % 2)));
    const { template } = mean([steps(20), steps(24)], { maxLength: 3, power: 1 });
    const recording = [0, 0, 10, 50, 20, 0, 0, ...steps(22), 0];

    it('takes its points and its power, also from JSON', () => {
      assert.deepEqual(find(JSON.stringify(template), recording), find(template.points, recording, { power: 1 }));
      assert.throws(() => find([template, template], recording), /one template, not 2/);
    });

    it('expands it to its usual length, and so covers a whole cycle', () => {
      const cycle = [0, 0, ...steps(22).map((value) => value + 1), 0, 0, 12, 53, 23, 0];
      assert.ok(find(template, cycle)[0].start > 60);
      assert.ok(find(template, cycle, { expand: true })[0].start < 30);
    });
  });

  describe('with normalize', () => {
    for (const normalize of ['z', 'minmax']) {
      it(`finds copies at any level and size by ${normalize}, with their true distances`, () => {
        const { recording, planted } = plantedHumps(5, { scaled: true });
        const hits = find(humps(60), recording, { normalize, limit: 5 });
        assertFound(hits, planted);
        for (const { start, end, distance } of hits) {
          assert.equal(distance, dtw(humps(60), recording.slice(start, end), { normalize }));
        }
      });
    }

    it('has the costs of the general path for its windows, also where those are flat', () => {
      const space = fc.tuple(fc.constantFrom('euclidean', 'manhattan', 'chebyshev'), fc.nat(2), fc.nat(1));
      const sizes = fc.tuple(fc.nat(23), fc.nat(23), fc.constantFrom(0, 6, 20, 1030));
      checkProperty(
        fc.property(space, sizes, fc.constantFrom('z', 'minmax'), fc.nat(5), (kind, sizes, scaling, band) => {
          const space = new Space(kind[0], kind[1] + 1, kind[2] + 1);
          const [outlineLength, length, count] = sizes.map((size) => size + 1);
          const outline = wave(outlineLength * space.dimension, 0.1);
          const points = wave((length + count - 1) * space.dimension, 0.13).fill(7, 10, 90);
          const windows = { space, outline, points, length, scaling, band };
          const expected = withoutSimd(() => windowCosts(windows));
          assert.deepEqual(windowCosts(windows), expected);
        }),
        60,
      );
    });

    it('finds all of many repeats that touch, on several channels and a large offset', () => {
      const pattern = humps(40).map((value, at) => [value, at]);
      const recording = Array(40)
        .fill(pattern.map(([value, at]) => [1e9 + value, 3 * at]))
        .flat();
      const hits = find(pattern, recording, { normalize: 'z', maxDistance: 0.5 });
      assertFound(
        hits,
        Array.from({ length: 40 }, (_, at) => ({ start: 40 * at, end: 40 * at + 40 })),
      );
    });

    it('gives hits that do not overlap for any tiny or flat input', () => {
      checkProperty(
        fc.property(listOf(fc.nat(2), 30), listOf(fc.nat(2), 60), (pattern, recording) => {
          const hits = find(pattern, recording, { normalize: 'z' }).sort((a, b) => a.start - b.start);
          assert.ok(hits.length > 0 && hits.every(({ distance }) => distance >= 0 && distance < Infinity));
          assert.ok(
            hits.every(
              ({ start, end }, at) => start >= (hits[at - 1]?.end ?? 0) && start < end && end <= recording.length,
            ),
          );
        }),
        100,
      );
    });
  });
});
