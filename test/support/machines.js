// Simulated machines, their faults, and other ways of reading them. The same seed gives the same cycle.
const seedrandom = require('seedrandom');

const START = Date.UTC(2026, 0, 5);

/** Each phase is [name, level, minutes, flicker]. Flicker is a motor that starts and stops, as a share of the level. */
const PROGRAMMES = {
  cotton: [
    ['fill', 60, 6],
    ['heat', 1950, 18],
    ['wash', 130, 36, 0.8],
    ...[1, 2, 3].flatMap(() => [
      ['drain', 380, 4],
      ['rinse', 90, 7, 0.6],
    ]),
    ['spin', 560, 9],
  ],
  quick: [
    ['fill', 60, 2],
    ['heat', 1950, 4],
    ['wash', 130, 12, 0.8],
    ['drain', 380, 2],
    ['rinse', 90, 5, 0.6],
    ['spin', 560, 6],
  ],
  dishes: [
    ['wet', 70, 5],
    ['heat', 2100, 20],
    ['wash', 70, 32],
    ['dry', 2100, 13],
  ],
  /** As long as `dishes`. */
  glasses: [
    ['wet', 70, 14],
    ['heat', 2100, 8],
    ['wash', 70, 12],
    ['heat', 2100, 8],
    ['rinse', 70, 14],
    ['dry', 2100, 8],
    ['drain', 70, 6],
  ],
  fridge: [
    ['start', 92, 4],
    ['cool', 77, 28],
  ],
  toast: [['heat', 710, 2]],
};

function gaussianOf(random) {
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/**
 * One cycle as `{ points, times }`. `programme` is a name in `PROGRAMMES`, or a list of phases. `pace` varies each
 * phase's length, `load` the whole length, `supply` all levels, and `noise` each reading, all as shares.
 */
function run(programme, seed, options = {}) {
  const { step = 10, pace = 0.03, load = 0, supply = 0.01, noise = 0.005, states = false, start = START } = options;
  const random = seedrandom(`${programme} ${seed}`);
  const gaussian = gaussianOf(random);
  const [stretch, gain] = [Math.exp(load * gaussian()), 1 + supply * gaussian()];
  let end = 0;
  const phases = (PROGRAMMES[programme] ?? programme).map(([name, level, minutes, flicker = 0]) => {
    end += 60 * minutes * stretch * Math.exp(pace * gaussian());
    return { name, level, flicker, end };
  });
  const first = Math.min(random() * step, end / 2);
  const seconds = Array.from({ length: Math.ceil((end - first) / step) }, (_, at) => first + at * step);
  const points = seconds.map((second) => {
    const { name, level, flicker } = phases.find((phase) => second < phase.end) ?? phases.at(-1);
    return states ? name : gain * level * (1 + noise * gaussian() + flicker * (2 * random() - 1));
  });
  return { points, times: seconds.map((_, at) => start + at * step * 1000) };
}

const runs = (programme, count, options, firstSeed = 0) =>
  Array.from({ length: count }, (_, at) => run(programme, firstSeed + at, options));

const firstPart = ({ points, times }, share) => {
  const count = Math.max(Math.round(share * points.length), 1);
  return { points: points.slice(0, count), times: times.slice(0, count) };
};

const FAULTS = {
  /** The heater is dead. */
  cold: ({ points, times }) => ({ points: points.map((watts) => (watts > 1000 ? 110 : watts)), times }),
  weak: ({ points, times }) => ({ points: points.map((watts) => 0.75 * watts), times }),
  cut: (cycle) => firstPart(cycle, 0.5),
  /** It hangs halfway, for as long again as the whole cycle. */
  stuck({ points, times }) {
    const half = points.length >> 1;
    const all = points.toSpliced(half, 0, ...points.map(() => points[half]));
    return { points: all, times: all.map((_, at) => times[0] + at * (times[1] - times[0])) };
  },
};

/** As a plug sends it that speaks only when the value has moved by a share of itself. */
function onChange({ points, times }, share = 0.1) {
  let last;
  const sent = [...points.keys()].filter((at) => {
    const isSame = points[at] === last || Math.abs(points[at] - last) <= share * Math.abs(last);
    if (isSame && at < points.length - 1) return false;
    last = points[at];
    return true;
  });
  return { points: sent.map((at) => points[at]), times: sent.map((at) => times[at]) };
}

/** Cycles one after another as a log, with `restMinutes` at `standby` before each and after the last. */
function logOf(cycles, { restMinutes = 60, standby = 0, step = 10, start = START } = {}) {
  const log = { points: [], times: [] };
  const add = (point, time) => [log.points.push(point), log.times.push(time)];
  const next = () => (log.times.at(-1) ?? start - step * 1000) + step * 1000;
  const rest = () => Array.from({ length: (restMinutes * 60) / step }, () => add(standby, next()));
  for (const { points, times } of cycles) {
    rest();
    const shift = next() - times[0];
    points.forEach((point, at) => add(point, times[at] + shift));
  }
  rest();
  return log;
}

module.exports = { FAULTS, firstPart, logOf, onChange, PROGRAMMES, run, runs, START };
