const { limitOptions } = require('#src/options/engine');
const { learnOptions } = require('#src/options/algorithms');
const { resolveOptions } = require('#src/options/option');
const { runJob } = require('#src/engine/run-job');
const { Watcher } = require('#src/stream/watch/watcher');
const { resolveWatchSettings } = require('#src/stream/watch/watch-settings');
const { correct, readCommand } = require('#src/stream/watch/commands');
const { MONDAY } = require('./plugs');

const turn = () => new Promise(setImmediate);

/** A watcher with a clock to turn, a store to restart from, and a list of what it has told. */
class Watched {
  now = MONDAY;
  told = [];
  errors = [];
  store = new Map();
  jobs = 0;

  constructor(config = {}) {
    this.config = config;
    this.watcher = this.create();
  }

  create() {
    const busy = (work) => {
      this.jobs++;
      return turn()
        .then(work)
        .finally(() => this.jobs--);
    };
    return new Watcher({
      settings: resolveWatchSettings(this.config),
      limits: resolveOptions(limitOptions, this.config),
      writer: { put: (name, data) => this.store.set(name, data), remove: (name) => this.store.delete(name) },
      now: () => this.now,
      runningTime: () => this.now,
      later: busy,
      learn: (sequences, trusted) => {
        const settings = { ...resolveOptions(learnOptions, { metric: sequences[0].states && 'discrete' }), trusted };
        return busy(() => runJob({ kind: 'learn', sequences, settings }));
      },
      tell: (topic, news) => this.told.push(news),
      fail: (topic, error) => this.errors.push(error),
      changed: () => undefined,
    });
  }

  get machine() {
    return this.watcher.find('a');
  }

  async settled() {
    do await turn();
    while (this.jobs > 0);
    if (this.errors.length > 0 && !this.config.mayFail) throw this.errors[0];
    return this;
  }

  add({ points, times, fields }, at) {
    const values = [points[at]].flat();
    const level = values.length > 1 ? Math.hypot(...values) : typeof values[0] === 'string' ? NaN : values[0];
    this.watcher.add('a', { time: times[at], values, level, fields, unit: 'W' });
  }

  /** All at once, long after. */
  replay(log) {
    this.now = Math.max(this.now, MONDAY + 1e10);
    log.times.forEach((_, at) => this.add(log, at));
    return this.settled();
  }

  /** Each at its own time, with learning over before the next. */
  async live(log) {
    for (let at = 0; at < log.times.length; at++) {
      this.waitUntil(log.times[at]);
      if (this.jobs > 0) await this.settled();
      this.add(log, at);
    }
    return this.settled();
  }

  waitUntil(time) {
    while (this.watcher.due < time) {
      this.now = Math.max(this.now, this.watcher.due);
      this.watcher.expire();
    }
    this.now = time;
    return this;
  }

  async command(command) {
    let undo;
    this.watcher.inTurn('a', (machine) => (undo = correct(machine, readCommand(command))));
    await this.settled();
    return () => (this.watcher.inTurn('a', undo), this.settled());
  }

  restart() {
    this.watcher.stop();
    const snapshots = [...this.store].map(([name, data]) => [name, JSON.parse(JSON.stringify(data()))]);
    this.watcher = this.create();
    for (const [name, data] of snapshots.reverse()) this.watcher.restore(name, data);
    this.watcher.start(() => this.errors.push(new Error('Stray readings.')));
    return this.settled();
  }

  events(name) {
    return this.told.filter(({ event }) => event === name);
  }

  /** Such as "deviation 7". */
  get alarms() {
    return this.events('alarm').map(({ kind, cycle }) => `${kind} ${cycle}`);
  }
}

const sliced = (log, from, to) => ({ ...log, points: log.points.slice(from, to), times: log.times.slice(from, to) });
/** The log up to a time, and the rest. */
const splitAt = (log, time) =>
  [0, 1].map((half) => {
    const at = log.times.findIndex((each) => each >= time);
    return half ? sliced(log, at) : sliced(log, 0, at);
  });

module.exports = { Watched, splitAt };
