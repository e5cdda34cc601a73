// Simulated sequences for the tests of nodes and engines.
const seedrandom = require('seedrandom');

const SHAPES = {
  bump: (x) => (x > 0.3 && x < 0.7 ? 10 : 0),
  ramp: (x) => 20 * x,
  dip: (x) => (x > 0.4 && x < 0.6 ? -10 : 5),
};

/** A noisy cycle of a shape in `SHAPES`. The same seed gives the same cycle. */
function cycle(shape, seed, length = 30) {
  const random = seedrandom(`${shape} ${seed}`);
  return Array.from({ length }, (_, at) => SHAPES[shape](at / length) + random() - 0.5);
}

const range = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);
const cycles = (shape, count, length) => range(count).map((seed) => cycle(shape, seed, length));
const asMessages = (sequences, topic = 'a') => sequences.map((payload) => ({ topic, payload }));

/** Settings under which the distance between two sequences of `SLOW_LENGTH` points takes minutes. */
const SLOW = { power: 2.5 };
const SLOW_LENGTH = 90_000;

module.exports = { asMessages, cycle, cycles, range, SLOW, SLOW_LENGTH };
