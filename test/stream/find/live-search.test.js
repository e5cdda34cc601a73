const assert = require('node:assert/strict');
const fc = require('fast-check');
const { find, mean } = require('#src/index');
const { toSequence } = require('#src/input/read');
const { spaceOptions } = require('#src/options/algorithms');
const { resolveOptions } = require('#src/options/option');
const { patternsOfTemplates } = require('#src/stream/find/pattern');
const { SearchedStream } = require('#src/stream/find/searched-stream');
const { listOf, spaces } = require('../../support/arbitraries');
const { checkProperty } = require('../../support/check');
const { naiveDtw } = require('../../support/naive');
const { assertFound, assertGreedy, humps, plantedHumps } = require('../../support/stretches');

function patternOf(points, options) {
  const settings = resolveOptions(spaceOptions, options);
  return [{ sequence: toSequence(points, { missing: 'drop', metric: settings.metric }), settings }];
}

/** The hits, each with how many readings had come when it was sent. `between` may replace the stream after each reading. */
function live(patterns, recording, settings = {}, between = (stream) => stream) {
  const hits = [];
  const channels = { dimension: [recording[0]].flat().length };
  let stream = new SearchedStream(settings);
  const catchUp = (sentAt) => [
    ...stream.catchUp(({ start, end, distance }) => hits.push({ start, end, distance, sentAt })),
  ];
  stream.seek(patterns, channels);
  recording.forEach((point, at) => {
    stream.add({ values: [point].flat(), time: NaN }, at);
    catchUp(at + 1);
    stream = between(stream);
  });
  stream.cut();
  catchUp(Infinity);
  return hits;
}

const small = fc.tuple(listOf(fc.nat(4), 4), listOf(fc.nat(4), 25), fc.constantFrom(0, 1.2, 2.1, 50));

describe('a live search', () => {
  it('gives the hits of brute force, in order, in every metric', () => {
    checkProperty(
      fc.property(
        spaces({ least: 2, most: 2, maxLength: 10 }),
        fc.constantFrom(0.5, 0.9, 2),
        ([[pattern, recording], space], share) => {
          const maxDistance = share * naiveDtw(pattern, recording, space);
          const hits = live(patternOf(pattern, space), recording, { maxDistance });
          assertGreedy(hits, pattern, recording, { ...space, maxDistance });
          assert.ok(hits.every(({ start }, at) => at === 0 || start >= hits[at - 1].end));
        },
      ),
      120,
    );
  });

  it('gives those of brute force among many ties, and the same if it is saved and restored at every reading', () => {
    checkProperty(
      fc.property(small, ([pattern, recording, maxDistance]) => {
        const patterns = patternOf(pattern);
        const hits = live(patterns, recording, { maxDistance });
        assertGreedy(hits, pattern, recording, { maxDistance });
        const restored = (stream) => {
          const copy = SearchedStream.unpack({ maxDistance }, JSON.parse(JSON.stringify(stream.pack())));
          copy.seek(patterns);
          return copy;
        };
        assert.deepEqual(live(patterns, recording, { maxDistance }, restored), hits);
      }),
      120,
    );
  });

  it('loses no cycle of a signal that repeats without a pause', () => {
    const cycle = (length) => Array.from({ length }, (_, at) => Math.sin((2 * Math.PI * at) / length));
    const recording = Array.from({ length: 30 }, (_, at) => cycle(16 + ((7 * at) % 11))).flat();
    const pattern = [...cycle(20), 0];
    const places = (hits) => hits.map(({ start, end }) => [start, end]).sort(([a], [b]) => a - b);
    const noisy = recording.map((value, at) => value + 0.02 * Math.sin(at * at));
    const hits = live(patternOf(pattern), noisy, { maxDistance: 0.9 });
    assert.equal(hits.length, 30);
    assert.deepEqual(places(hits), places(find(pattern, noisy, { maxDistance: 0.9 })));
  });

  it('sends a hit as soon as no better one can overlap it', () => {
    const sent = (recording) => live(patternOf([0, 5, 0]), recording, { maxDistance: 2 });
    assert.deepEqual(sent([9, 0, 5, 0, 9]), [{ start: 1, end: 4, distance: 0, sentAt: 4 }]);
    assert.deepEqual(sent([0, 5, 1, 9, 9]), [{ start: 0, end: 3, distance: 1, sentAt: 3 }]);
    // The zero that ends this one could begin a better one, until something else comes.
    assert.deepEqual(sent([0, 4, 0, 5, 5, 9]), [{ start: 0, end: 3, distance: 1, sentAt: 6 }]);
  });

  it('keeps a bounded number of readings, however long a warping lingers or hits improve', () => {
    const lingering = [0, 4, 0, ...Array(500).fill(5)];
    const improving = Array.from({ length: 500 }, (_, at) => (at % 2 ? 5 - 1 / (at + 1) : 0));
    for (const recording of [lingering, improving]) {
      const hits = live(patternOf([0, 5, 0]), recording, { maxDistance: 2, longestHit: 10 }, (stream) => {
        assert.ok(stream.pack().readings.times.length <= 20);
        return stream;
      });
      assert.ok(hits[0].sentAt <= 20);
    }
  });

  it('with no maxDistance, finds the copies of a pattern at any scale, and nothing else', () => {
    const { recording, planted } = plantedHumps(5);
    for (const scale of [(value) => value, (value) => 1000 + value / 100]) {
      assertFound(live(patternOf(humps(60).map(scale)), recording.map(scale)), planted);
    }
  });

  it('with no maxDistance, allows a template its usual noise, but takes no flat line for it', () => {
    const noisy = (points, seed) => points.map((value, at) => value + Math.sin(seed + at * at));
    const learn = (points, maxLength) => {
      const { template } = mean(
        [1, 2, 3, 4, 5].map((seed) => noisy(points, seed)),
        { maxLength },
      );
      return patternsOfTemplates([template], resolveOptions(spaceOptions));
    };
    const steps = [0, 4.5, 0].flatMap((level) => Array(20).fill(level));
    const recording = [9, ...noisy(steps, 6), 9];
    assert.equal(live(learn(steps, 3), recording).length, 1);
    assert.deepEqual(live(learn(Array(20).fill(50), 1), Array(40).fill(50.1)), []);
  });
});
