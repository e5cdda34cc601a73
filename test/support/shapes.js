// Simulated sensor cycles: a few shapes, each stretched unevenly in time and with noise added.
const seedrandom = require('seedrandom');

const shapes = {
  hump: (t) => Math.sin(Math.PI * t),
  ramp: (t) => 2 * t - 1,
  wave: (t) => Math.sin(4 * Math.PI * t),
  dip: (t) => (t > 0.35 && t < 0.65 ? -1 : 0.5),
  stairs: (t) => 1 - Math.floor(t * 2.999),
};

function simulator(seed) {
  const random = seedrandom(String(seed));
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));

  function cycle(shape, { length = between(40, 60), noise = 0.05, scale = 1, offset = 0, stretch = 0.3 } = {}) {
    const bend = Math.exp(stretch * (2 * random() - 1));
    const curve = shapes[shape] ?? shape;
    return Array.from({ length }, (_, at) => offset + scale * curve((at / (length - 1)) ** bend) + noise * gaussian());
  }

  const cycles = (shape, count, options) => Array.from({ length: count }, () => cycle(shape, options));
  return { random, gaussian, between, cycle, cycles };
}

module.exports = { shapes, simulator };
