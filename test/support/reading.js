const assert = require('node:assert/strict');
const { resolveOptions } = require('#src/options/option');
const { readingOptions } = require('#src/options/reading');
const { toSequence } = require('#src/input/read');
const { toPoints } = require('#src/sequence/sequence');

/** The sequence in a payload, with plain `points` and `times`. The zone is UTC unless it is set. */
function read(payload, { metric, times, fields, ...options } = {}) {
  const settings = { ...resolveOptions(readingOptions, { timeZone: 'UTC', ...options }), metric };
  const sequence = toSequence(payload, settings, times, fields);
  return { ...sequence, points: toPoints(sequence), times: sequence.times && [...sequence.times] };
}

/** A test for each [name, payload, expected, options]. Expected are the points, some properties, or an error's text. */
function itReads(cases) {
  for (const [name, payload, expected, options] of cases) {
    if (expected instanceof RegExp) {
      it(`refuses ${name}`, () =>
        assert.throws(() => read(payload, options), { name: 'InputError', message: expected }));
      continue;
    }
    it(`reads ${name}`, () => {
      const found = read(payload, options);
      const wanted = Array.isArray(expected) ? { points: expected } : expected;
      for (const [key, value] of Object.entries(wanted)) assert.deepEqual(found[key], value);
    });
  }
}

module.exports = { itReads, read };
