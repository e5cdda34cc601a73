import type { NodeAPI, NodeMessage, NodeStatus } from 'node-red';
import { OptionError } from '../../src/base/errors';
import { isList } from '../../src/input/cells/kinds';
import { findNodeOptions, findOptions } from '../../src/options/comparison';
import { resolveOptions } from '../../src/options/option';
import { resolveSegmentSettings } from '../../src/stream/segment/segment-settings';
import { TEMPLATE_STORE_VERSION } from '../../src/stream/template-store';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import { registerNode } from '../common/lifecycle/register';
import { waitingStatus, workStatus } from '../common/lifecycle/work-status';
import { asks } from '../common/messages/message-reader';
import { SequenceReader } from '../common/messages/sequence-reader';
import { HitSender } from './hit-sender';
import { LiveInput } from './live-input';
import { STREAM_PREFIX } from './live-topics';
import { Patterns, type PatternsOf } from './patterns';
import { Recordings } from './recordings';

const rounded = (distance: number): number => Number(distance.toPrecision(3));

function createFind(host: Host, config: Config): Behaviour {
  const { RED } = host;
  const settings = resolveOptions(findOptions, config);
  const { search, longestHit } = resolveOptions(findNodeOptions, config);
  const { power, metric, normalize, maxDistance } = settings;
  if (search === 'live' && normalize !== 'none') throw new OptionError(RED._('error.liveNormalized'));
  const reader = new SequenceReader(host, { ...config, input: undefined }, metric);
  const patterns = new Patterns(host, config, reader, { power, metric, normalize });
  const sender = new HitSender(host);
  const recordings = new Recordings(host, reader, sender, settings);
  const valueType = metric === 'discrete' ? 'state' : 'number';
  const streamSettings = { ...resolveSegmentSettings({ ...config, mode: 'gap', valueType }), maxDistance, longestHit };
  const live = new LiveInput(host, streamSettings, sender, (then) => {
    // With no message to take a pattern from, a stream keeps the one that it has.
    void Promise.resolve()
      .then(() => patterns.forMessage({}))
      .catch((): PatternsOf => () => [])
      .then((patternsOf) => isClosed || then(patternsOf));
  });
  /** Settles when the messages that wait for their patterns have been handled. */
  let turn: Promise<void> | undefined;
  let isClosed = false;
  let wasLive = false;

  const topics = (): string[] => [
    ...new Set([
      ...live.topics.names(),
      ...patterns.store.topics(),
      ...sender.views.topics(),
      ...reader.guesses.topics(),
    ]),
  ];

  function forget(topic: string): void {
    patterns.store.remove(topic);
    sender.views.delete(topic);
    reader.guesses.delete(topic);
    recordings.lastCount = undefined;
  }

  function isLive(msg: NodeMessage, group: string, patternsOf: PatternsOf): boolean {
    if (search !== undefined) return search === 'live';
    const dimensions = patternsOf(group).map(({ sequence }) => sequence.dimension);
    return live.isOneReading(reader.dataOf(msg), isList(msg.times), dimensions);
  }

  function handle(msg: NodeMessage, hold: Hold, patternsOf: PatternsOf): void {
    const group = reader.groupOf(msg);
    if (asks(msg, 'reset')) (group === '' ? topics() : [group]).forEach(forget);
    if (msg.templates !== undefined) {
      // A window's message names its group in the topic, whatever it was grouped by.
      patterns.storeTemplates(group || (typeof msg.topic === 'string' ? msg.topic : ''), msg.templates);
    } else if ((wasLive = reader.isBareControl(msg) || isLive(msg, group, patternsOf)))
      live.take(msg, hold, patternsOf);
    else recordings.search(msg, hold, group, patternsOf(group));
  }

  function input(msg: NodeMessage, hold: Hold): void {
    const found = patterns.forMessage(msg);
    if (!(found instanceof Promise)) return handle(msg, hold, found);
    const settled = Promise.allSettled([found, turn]);
    host.assertMessageRoom();
    const release = hold();
    turn = settled
      .then(async () => {
        const patternsOf = await found;
        // What is still held when the node closes fails with that.
        if (isClosed) return;
        handle(msg, hold, patternsOf);
        release();
      })
      .catch(release);
  }

  function restingStatus(): NodeStatus {
    const { latest, hitCount } = live.topics;
    if (!wasLive && recordings.lastCount !== undefined) {
      return { fill: 'green', shape: 'dot', text: RED._('status.found', { total: recordings.lastCount }) };
    }
    const hasPattern = Boolean(config.pattern) || patterns.store.all().length > 0;
    if (latest?.lacksPattern || !hasPattern) return waitingStatus(host, 'noPattern');
    if (hitCount > 0) return { fill: 'green', shape: 'dot', text: RED._('status.found', { total: hitCount }) };
    const miss = latest && live.topics.streamOf(latest.name)?.nearestMiss;
    if (!miss) return waitingStatus(host);
    const figures = { distance: rounded(miss.distance), most: rounded(miss.maxDistance) };
    return {
      fill: 'blue',
      shape: 'ring',
      text: RED._(miss.distance > miss.maxDistance ? 'status.nearest' : 'status.pending', figures),
    };
  }

  return {
    input,
    status: () => workStatus(host, recordings.lanes) ?? restingStatus(),
    restorer: {
      // The streams' snapshots share it, so a change to either format needs a new one.
      version: TEMPLATE_STORE_VERSION,
      restore: (name, data) => (name.startsWith(STREAM_PREFIX) ? live.topics : patterns.store).restore(name, data),
    },
    inspector: {
      topics,
      view: (topic) => sender.views.get(topic),
      guessed: (topic) => live.topics.sources.find(topic)?.guessed ?? reader.guesses.get(topic),
      templates: (topic) => patterns.store.templatesOf(topic),
      importTemplates(topic, templates) {
        patterns.storeTemplates(topic, templates);
        host.refreshStatus();
      },
      flush: (topic) => live.command((streams) => streams.flush(topic)),
      reset(topic) {
        forget(topic);
        live.command((streams) => streams.reset(topic));
      },
    },
    start: () => live.start(),
    close() {
      isClosed = true;
      live.close();
    },
  };
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-find', createFind);
