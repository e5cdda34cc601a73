const { limitOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { toPoints } = require('#src/sequence/sequence');
const { readPiece } = require('#src/stream/segment/pieces');
const { Segmenter } = require('#src/stream/segment/segmenter');
const { resolveSegmentSettings } = require('#src/stream/segment/segment-settings');

const MIDNIGHT = Date.UTC(2025, 0, 1);

/** A segmenter with a clock to turn, a store to look into, and a list of what it has sent. Times are in seconds. */
class Bench {
  now = MIDNIGHT;
  sent = [];
  blips = 0;
  store = new Map();

  constructor(config = {}) {
    this.config = config;
    this.segmenter = this.create();
  }

  create() {
    return new Segmenter({
      settings: resolveSegmentSettings({ timeZone: 'UTC', ...this.config }),
      limits: resolveOptions(limitOptions, this.config),
      now: () => this.now,
      writer: { put: (name, data) => this.store.set(name, data), remove: (name) => this.store.delete(name) },
      onEnd: (topic, endedBy, segment) => {
        if (!segment) return void this.blips++;
        const seconds = Array.from(segment.sequence.times, (time) => (time - MIDNIGHT) / 1000);
        this.sent.push({ ...segment, points: toPoints(segment.sequence), seconds });
      },
    });
  }

  add(second, value, { topic = 'a', ...rest } = {}) {
    const values = [value].flat();
    this.segmenter.add(topic, { time: MIDNIGHT + second * 1000, values, level: values[0], ...rest });
  }

  /** [second, value] pairs that all arrive at once, long after. */
  replay(readings) {
    this.now = MIDNIGHT + 1e9;
    for (const reading of readings) this.add(...reading);
    return this;
  }

  /** The same, each at its own time. */
  live(readings) {
    for (const reading of readings) {
      this.waitUntil(reading[0]);
      this.add(...reading);
    }
    return this;
  }

  waitUntil(second) {
    this.now = MIDNIGHT + second * 1000;
    if (this.segmenter.due <= this.now) this.segmenter.expire();
    return this;
  }

  flush() {
    this.segmenter.end('a', 'flush');
    return this;
  }

  pieces() {
    return [...this.store]
      .filter(([name]) => name.startsWith('open'))
      .map(([, data]) => JSON.parse(JSON.stringify(data())));
  }

  restart() {
    this.segmenter.calibrations.saveAll();
    const calibration = this.store.get('calibration a')?.();
    const pieces = this.pieces().reverse().map(readPiece);
    this.segmenter = this.create();
    if (calibration) this.segmenter.calibrations.restore('calibration a', JSON.parse(JSON.stringify(calibration)));
    if (pieces.length > 0) this.segmenter.restore('a', pieces);
    return this;
  }

  get points() {
    return this.sent.map(({ points }) => points);
  }
}

module.exports = { Bench, MIDNIGHT };
