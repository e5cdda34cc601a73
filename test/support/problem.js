const { problemOf } = require('#src/fit/problem');
const { clusterOptions, meanOptions } = require('#src/options/algorithms');
const { resolveOptions } = require('#src/options/option');
const { readingOptions } = require('#src/options/reading');
const { toSequence } = require('#src/input/read');

/** What the library makes of sequences and options before a search, for tests that look inside one. */
function setUp(list, options) {
  const table = { ...readingOptions, ...('clusters' in options ? clusterOptions : meanOptions) };
  const settings = { ...resolveOptions(table, options), weights: options.weights };
  return {
    settings,
    problem: problemOf(
      list.map((points) => toSequence(points, settings)),
      settings,
    ),
  };
}

module.exports = { setUp };
