import type { NodeAPI } from 'node-red';
import { InputError } from '../../src/base/errors';
import { nameOfPiece, type Piece, readPiece, SEGMENT_SNAPSHOT_VERSION } from '../../src/stream/segment/pieces';
import { resolveSegmentSettings } from '../../src/stream/segment/segment-settings';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import { registerNode } from '../common/lifecycle/register';
import { Backlog } from '../common/readings/backlog';
import { Outbox, UNSENT_PREFIX } from './outbox';
import { ReadingFeeder } from '../common/readings/reading-feeder';
import { Topics } from './topics';

/** Each wake-up looks at every open segment. */
const SHORTEST_SLEEP_MS = 20;
const LONGEST_SLEEP_MS = 3_600_000;

function createSegmentNode(host: Host, config: Config): Behaviour {
  const settings = resolveSegmentSettings(config);
  const outbox = new Outbox(host);
  const topics = new Topics(host, settings, outbox);
  const feeder = new ReadingFeeder(host, settings, topics);
  const { segmenter } = topics;
  const backlog = new Backlog(settle);
  const restored = new Map<string, Piece[]>();
  let alarm: { at: number; timer: NodeJS.Timeout } | undefined;

  function wake(): void {
    alarm = undefined;
    // Readings that wait their turn are no silence.
    if (backlog.isEmpty) segmenter.expire();
    settle();
  }

  function settle(): void {
    host.refreshStatus();
    if (segmenter.due >= (alarm?.at ?? Infinity) || host.closing.aborted) return;
    clearTimeout(alarm?.timer);
    const sleep = Math.min(Math.max(segmenter.due - Date.now(), SHORTEST_SLEEP_MS), LONGEST_SLEEP_MS);
    alarm = { at: segmenter.due, timer: setTimeout(wake, sleep) };
  }

  return {
    input(msg, hold) {
      const steps = feeder.take(msg);
      try {
        if (!backlog.isEmpty) host.assertMessageRoom();
        if (!backlog.isEmpty || !steps.next().done) backlog.add(steps, hold());
      } finally {
        settle();
      }
    },
    status: () => topics.status(),
    inspector: {
      topics: () => topics.names(),
      view: (topic) => topics.view(topic),
      flush(topic) {
        topics.flush(topic);
        settle();
      },
      reset(topic) {
        topics.reset(topic);
        settle();
      },
    },
    restorer: {
      version: SEGMENT_SNAPSHOT_VERSION,
      restore(name, data) {
        if (name.startsWith(UNSENT_PREFIX)) return outbox.restore(name, data);
        const piece = readPiece(data);
        if (name !== nameOfPiece(piece.topic, piece.index)) throw new InputError('Its name is not valid.');
        if (!restored.get(piece.topic)?.push(piece)) restored.set(piece.topic, [piece]);
      },
    },
    start() {
      outbox.start();
      for (const [topic, pieces] of restored) {
        const total = segmenter.restore(topic, pieces);
        if (total > 0) host.node.warn(host.RED._('warning.strayReadings', { topic: JSON.stringify(topic), total }));
      }
      restored.clear();
      settle();
    },
    close() {
      clearTimeout(alarm?.timer);
      outbox.stop();
      backlog.drain();
    },
  };
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-segment', createSegmentNode);
