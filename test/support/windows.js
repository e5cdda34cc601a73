const { limitOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { windowOptions } = require('#src/options/window');
const { Windows } = require('#src/stream/window/windows');

/** `Windows` with a clock and a store of its own. Each sequence is one point: its number. */
class WindowRig {
  now = 0;
  /** How far the time of day is ahead of the running time. */
  clockShift = 0;
  closed = [];
  snapshots = new Map();

  constructor(options, limits) {
    this.limits = resolveOptions(limitOptions, limits);
    this.restart(options);
  }

  /** What a store would hold. */
  saved() {
    return new Map([...this.snapshots].map(([name, data]) => [name, JSON.parse(JSON.stringify(data()))]));
  }

  /** Windows that were not finished are closed again. */
  restart(options = this.options, saved = this.saved()) {
    this.options = options;
    this.closed = [];
    this.snapshots = new Map([...saved].map(([name, data]) => [name, () => data]));
    this.windows = new Windows(resolveOptions(windowOptions, options), {
      limits: this.limits,
      state: { put: (name, data) => this.snapshots.set(name, data), remove: (name) => this.snapshots.delete(name) },
      now: () => this.now + this.clockShift,
      runningTime: () => this.now,
      onClosed: (window) => this.closed.push(window),
    });
    for (const [name, data] of saved) this.windows.records.restore(name, data);
    this.windows.start();
  }

  add(number, { group = 'a', eventTime, hold } = {}) {
    const sequence = { values: Float64Array.of(number), dimension: 1 };
    return this.windows.add(group, [{ sequence, weight: 1, eventTime }], hold);
  }

  /** Finishes the closed windows, and returns them with their sequences' numbers. */
  finish() {
    return this.closed.splice(0).map((window) => {
      this.windows.finish(window);
      return { ...window, numbers: window.entries.map(({ sequence }) => sequence.values[0]) };
    });
  }

  finishNumbers() {
    return this.finish().map(({ numbers }) => numbers);
  }
}

module.exports = { WindowRig };
