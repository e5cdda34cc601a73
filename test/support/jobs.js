const { cluster, mean } = require('#src/index');
const tables = { ...require('#src/options/algorithms'), ...require('#src/options/comparison') };
const { resolveOptions } = require('#src/options/option');
const { cycle, cycles, range, SLOW, SLOW_LENGTH } = require('./cycles');

const asSequence = (points) => ({ values: Float64Array.from(points), dimension: 1 });

function jobOf(kind, sequences, options = {}, extras = {}) {
  const settings = { ...resolveOptions(tables[`${kind}Options`], options), ...extras };
  return { kind, sequences: sequences.map(asSequence), settings };
}

/** One of each kind, with all that can ride along. */
function jobsOfEveryKind() {
  const mixed = [...cycles('bump', 4), ...cycles('ramp', 4)];
  const weights = range(8, 1);
  const { centers, nextId } = cluster(mixed, { clusters: 2 });
  const states = { values: Float64Array.of(0, 0, 1, 1, 0), dimension: 1, states: ['idle', 'run'] };
  return [
    jobOf('distance', [cycle('bump', 1), cycle('ramp', 1)], { band: 3 }),
    { ...jobOf('match', [cycle('dip', 1)], { sensitivity: 2 }), templates: [mean(mixed).template] },
    jobOf('find', [cycle('bump', 1), mixed.flat()], { maxDistance: 30 }),
    { ...jobOf('simplify', [], { metric: 'discrete', maxLength: 3 }), sequences: [states] },
    jobOf('mean', mixed, { seed: 'text', power: 1 }, { weights }),
    jobOf('cluster', mixed, { clusters: 'auto' }, { weights, previous: { centers, nextId } }),
  ];
}

const slowJob = () => jobOf('distance', cycles('ramp', 2, SLOW_LENGTH), SLOW);

module.exports = { jobOf, jobsOfEveryKind, slowJob };
