const assert = require('node:assert/strict');
const fc = require('fast-check');

/** Checks a fast-check property with a fixed seed, so that every run sees the same cases. */
function checkProperty(property, numRuns = 200) {
  return fc.assert(property, { seed: 2021, numRuns });
}

/** Relative to `expected`, however small that is. Only an expected 0 has no size, and takes `tolerance` as it is. */
function assertClose(actual, expected, tolerance = 1e-9) {
  const close = actual === expected || Math.abs(actual - expected) <= tolerance * (Math.abs(expected) || 1);
  assert.ok(close, `${actual} is not close to ${expected}`);
}

module.exports = { assertClose, checkProperty };
