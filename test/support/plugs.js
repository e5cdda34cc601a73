// Simulated machines, and the ways in which plugs report them.
const { alea } = require('seedrandom');

const MONDAY = Date.UTC(2025, 0, 6);
const HOUR = 3600;

/** [seconds, watts] in turn. */
const PROGRAMMES = {
  cotton: [
    [200, 120],
    [1080, 1950],
    [1800, 210],
    [150, 0],
    [400, 160],
    [120, 0],
    [400, 160],
    [600, 520],
  ],
  quick: [
    [120, 120],
    [420, 1950],
    [600, 210],
    [100, 0],
    [360, 520],
  ],
  soak: [
    [600, 1900],
    [1500, 150],
    [1700, 0],
    [1500, 150],
    [900, 1900],
  ],
  kettle: [[140, 2400]],
  fridge: [[1500, 85]],
  press: [
    [4, 30],
    [10, 60],
    [4, 30],
  ],
};

/** Each run's phases vary by up to `vary`. `runs` holds [programme or phases, seconds of rest after it]. */
function schedule(runs, { seed = 1, before = 2 * HOUR, vary = 0.05 } = {}) {
  const random = alea(String(seed));
  const [steps, cycles] = [[[0, 0]], []];
  let at = before;
  for (const [programme, rest] of runs) {
    const start = at;
    for (const [seconds, watts] of PROGRAMMES[programme] ?? programme) {
      steps.push([at, watts]);
      at += Math.round(seconds * (1 + vary * (2 * random() - 1)));
    }
    steps.push([at, 0]);
    cycles.push({ start: MONDAY + 1000 * start, end: MONDAY + 1000 * at });
    at += Math.round(rest * (1 + 4 * vary * (2 * random() - 1)));
  }
  return { steps, cycles, seconds: at };
}

/** With `onChange`, a reading comes only when the load changes, and every `every` seconds if that is given. */
function report({ steps, seconds }, { every, onChange, standby = 0, noise = 0, scale = 1, seed = 1 } = {}) {
  const random = alea(`noise ${seed}`);
  const beat = every ?? (onChange ? Infinity : 10);
  const ticks = Array.from({ length: Math.floor(seconds / beat) }, (_, tick) => (tick + 1) * beat);
  const moments = [...new Set([0, ...ticks, ...(onChange ? steps.map(([at]) => at) : [])])].sort((a, b) => a - b);
  let step = 0;
  const points = moments.map((at) => {
    while (steps[step + 1]?.[0] <= at) step++;
    return scale * (standby + steps[step][1] + noise * (random() + random() + random() - 1.5) * 2);
  });
  return { points, times: moments.map((at) => MONDAY + 1000 * at) };
}

const repeated = (count, ...runs) => Array.from({ length: count }, (_, at) => runs[at % runs.length]);

module.exports = { MONDAY, HOUR, PROGRAMMES, schedule, report, repeated };
