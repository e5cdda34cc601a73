import type { NodeAPI } from 'node-red';
import { SEGMENT_SNAPSHOT_VERSION } from '../../src/stream/segment/pieces';
import { resolveSegmentSettings } from '../../src/stream/segment/segment-settings';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import { registerNode } from '../common/lifecycle/register';
import { ReadingFeeder } from '../common/readings/reading-feeder';
import { ReadingInput } from '../common/readings/reading-input';
import { Outbox, UNSENT_PREFIX } from './outbox';
import { Topics } from './topics';

function createSegmentNode(host: Host, config: Config): Behaviour {
  const settings = resolveSegmentSettings(config);
  const outbox = new Outbox(host);
  const topics = new Topics(host, settings, outbox);
  const feeder = new ReadingFeeder(host, settings, topics);
  const { segmenter } = topics;
  const readings = new ReadingInput(host, segmenter, (msg) => feeder.take(msg));

  return {
    input: (msg, hold) => readings.input(msg, hold),
    status: () => topics.status(),
    chosen: (topic) => topics.view(topic)?.settled ?? {},
    inspector: {
      topics: () => topics.names(),
      view: (topic) => topics.view(topic),
      flush(topic) {
        topics.flush(topic);
        readings.settle();
      },
      reset(topic) {
        topics.reset(topic);
        readings.settle();
      },
    },
    restorer: {
      version: SEGMENT_SNAPSHOT_VERSION,
      restore: (name, data) =>
        name.startsWith(UNSENT_PREFIX) ? outbox.restore(name, data) : segmenter.restoreSnapshot(name, data),
    },
    start() {
      outbox.start();
      segmenter.start((topic, total) =>
        host.node.warn(host.RED._('warning.strayReadings', { topic: JSON.stringify(topic), total })),
      );
      readings.settle();
    },
    close() {
      readings.close();
      segmenter.calibrations.saveAll();
    },
  };
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-segment', createSegmentNode);
