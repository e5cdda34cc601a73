// Subsequence search by brute force, and signals to search in.
const assert = require('node:assert/strict');
const { Random } = require('#src/base/random');
const { assertClose } = require('./check');
const { naiveDtw } = require('./naive');

/** Every stretch of the recording, with its distance. */
function allStretches(pattern, recording, options) {
  return recording.flatMap((_, start) =>
    recording.slice(start).map((_, more) => {
      const end = start + more + 1;
      return { start, end, distance: naiveDtw(pattern, recording.slice(start, end), options) };
    }),
  );
}

const overlap = (a, b) => a.start < b.end && b.start < a.end;

/** Each hit must be a best stretch of those that the better hits leave free, and no stretch that is wanted may remain. */
function assertGreedy(hits, pattern, recording, options) {
  const { limit = Infinity, maxDistance = Infinity } = options;
  const stretches = allStretches(pattern, recording, options);
  const isLess = (a, b) => a < b - 1e-9 * Math.max(1, b);
  for (const hit of hits) {
    assertClose(hit.distance, stretches.find(({ start, end }) => start === hit.start && end === hit.end).distance);
    assert.ok(hit.distance <= maxDistance);
    assert.equal(hits.filter((other) => overlap(hit, other)).length, 1);
  }
  const worst = hits.length < limit ? maxDistance : Math.max(...hits.map(({ distance }) => distance));
  for (const stretch of stretches.filter(({ distance }) => worst === Infinity || isLess(distance, worst))) {
    const isBeaten = hits.some((hit) => overlap(hit, stretch) && !isLess(stretch.distance, hit.distance));
    assert.ok(isBeaten, `${JSON.stringify(stretch)} was missed`);
  }
}

/** Two unlike humps. */
const humps = (length) =>
  Array.from({ length }, (_, at) => Math.sin((2 * Math.PI * at) / length) ** 2 * (at < length / 2 ? 4 : -2));

/** A walk that never rests, with `count` noisy copies of the humps in it, each 45 to 80 points long. */
function plantedHumps(count, { gap = 300, scaled = false } = {}) {
  const random = new Random(7);
  const [recording, planted] = [[], []];
  let level = 0;
  for (let copy = 0; copy <= count; copy++) {
    for (let at = 0; at < gap; at++) recording.push((level += 0.3 * (random.next() - 0.5) - 0.02 * level));
    if (copy === count) break;
    const [origin, size] = scaled ? [level, 0.5 + 3 * random.next()] : [0, 1];
    const points = humps(45 + Math.floor(35 * random.next()));
    planted.push({ start: recording.length, end: recording.length + points.length });
    recording.push(...points.map((value) => origin + size * (value + 0.2 * (random.next() - 0.5))));
  }
  return { recording, planted };
}

/** There is one hit for each planted copy, and it covers most of it. */
function assertFound(hits, planted) {
  const shared = (a, b) => Math.min(a.end, b.end) - Math.max(a.start, b.start);
  assert.equal(hits.length, planted.length);
  for (const copy of planted) {
    assert.ok(
      hits.some((hit) => shared(hit, copy) > 0.7 * (copy.end - copy.start)),
      `None at ${copy.start}`,
    );
  }
}

module.exports = { assertFound, assertGreedy, humps, plantedHumps };
