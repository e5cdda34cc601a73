import type { NodeAPI, NodeMessage, NodeStatus } from 'node-red';
import { matchOptions } from '../../src/options/algorithms';
import { comparisonOptions } from '../../src/options/comparison';
import { resolveOptions } from '../../src/options/option';
import { tripOnMap } from '../../src/output/trip-map';
import type { Sequence } from '../../src/sequence/sequence';
import { bytesOf } from '../../src/stream/limits';
import {
  type StoredTemplate,
  TEMPLATE_STORE_VERSION,
  TemplateStore,
  wouldUnlearn,
} from '../../src/stream/template-store';
import { loadTemplates } from '../../src/template/load';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import { registerNode } from '../common/lifecycle/register';
import { waitingStatus, workStatus } from '../common/lifecycle/work-status';
import { asks, isPartial, stripControls } from '../common/messages/message-reader';
import { PerSequenceReplies } from '../common/messages/per-sequence-replies';
import { referenceFinder } from '../common/messages/reference';
import { SequenceReader } from '../common/messages/sequence-reader';
import type { DistanceView } from '../common/views/inspector';
import { LatestByTopic } from '../common/views/latest-by-topic';
import { compare, type Comparison, describeComparison } from './compare';

function createDistance(host: Host, config: Config): Behaviour {
  const { RED } = host;
  const settings = resolveOptions(matchOptions, config);
  const { compareWith, freeze, format } = resolveOptions(comparisonOptions, config);
  const reader = new SequenceReader(host, config, settings.metric);
  const readingStates = { ...reader.settings, metric: 'discrete' as const };
  const findReference = referenceFinder(host, config, reader, settings);
  const replies = new PerSequenceReplies(host, reader);
  const templateStore = new TemplateStore(host.limits, host.state);
  const views = new LatestByTopic<DistanceView>();
  /** When the cycle began that each topic was last warned of before its end. */
  const warned = new LatestByTopic<number>();
  let last: Comparison | undefined;

  const topics = (): string[] => [...new Set([...templateStore.topics(), ...views.topics()])];

  function reset(topic: string): void {
    templateStore.remove(topic);
    views.delete(topic);
    warned.delete(topic);
    last = undefined;
    host.refreshStatus();
  }

  function store(group: string, msg: NodeMessage): void {
    const templates = loadTemplates(msg.templates);
    // A window's message names its group in the topic, whatever it was grouped by.
    const topic = group || (typeof msg.topic === 'string' ? msg.topic : '');
    const known = templateStore.templatesOf(topic);
    const isKept = known.length > 0 && (freeze || wouldUnlearn(known, templates));
    if (!isKept || asks(msg, 'reset')) templateStore.store(topic, templates);
    last = undefined;
  }

  function exportTemplates(group: string, msg: NodeMessage): void {
    delete msg.export;
    stripControls(msg);
    for (const topic of group === '' && templateStore.topics().length > 0 ? templateStore.topics() : [group]) {
      host.send({ ...RED.util.cloneMessage(msg), topic, payload: JSON.stringify(templateStore.templatesOf(topic)) });
    }
  }

  function storedFor(group: string): readonly StoredTemplate[] {
    if (compareWith === 'all') return templateStore.all();
    return templateStore.of(group).length > 0 ? templateStore.of(group) : templateStore.of('');
  }

  /** A cycle that goes on being wrong leaves by output 2 only once before its end. */
  function answerPartial(group: string, msg: NodeMessage, comparison: Comparison, sequence: Sequence): void {
    const start = sequence.times?.[0] ?? 0;
    const isNews = comparison.following?.anomalous && warned.get(group) !== start;
    if (isNews) warned.set(group, start, 0);
    else if (!sequence.times && !comparison.following?.anomalous) warned.delete(group);
    stripControls(msg);
    msg.payload = comparison.distance;
    msg.dtw = { ...(msg.dtw as object), ...describeComparison(comparison, sequence) };
    host.send([msg, isNews ? msg : null]);
  }

  function answer(group: string, msg: NodeMessage, comparison: Comparison, sequence: Sequence): void {
    warned.delete(group);
    const { distance, reference, nearest, match } = (last = comparison);
    // Worldmap fails on a payload of null.
    const drawn = (): unknown => (distance === null ? [] : tripOnMap(sequence, nearest?.template, match, group));
    msg.payload = format === 'map' ? drawn() : distance;
    stripControls(msg);
    msg.dtw = describeComparison(comparison, sequence);
    host.send([msg, match?.anomalous ? msg : null]);

    const matchedTopic = nearest?.topic === group ? undefined : nearest?.topic;
    const view = { at: Date.now(), sequence, distance, reference, template: nearest?.template, match, matchedTopic };
    views.set(group, { kind: 'distance', ...view }, bytesOf(sequence) + (reference ? bytesOf(reference) : 0));
  }

  function ask(group: string, msg: NodeMessage, hold: Hold): void {
    const stored = storedFor(group);
    const ofStates = stored.some(({ template }) => template.options.metric === 'discrete');
    const sequences = reader.read(msg, (sequence) => sequence, ofStates ? readingStates : reader.settings);
    replies.assertRoomFor(sequences);
    const partial = isPartial(msg);
    let found: ReturnType<typeof findReference> | undefined;
    replies.ask<Comparison>({
      msg,
      hold,
      group,
      sequences,
      async work(sequence, run) {
        const reference = await (found ??= findReference(msg));
        if (reference && 'sequence' in reference) return compare(sequence, reference.sequence, settings, run, partial);
        const given = reference?.templates.map((template, index) => ({ topic: group, index, template }));
        return compare(sequence, given ?? stored, settings, run, partial);
      },
      answer: (...answered) => (partial ? answerPartial : answer)(group, ...answered),
    });
  }

  function restingStatus(): NodeStatus {
    if (last && last.distance !== null) {
      const key = !last.match ? 'distance' : last.match.anomalous ? 'unusual' : 'usual';
      const text = RED._(`status.${key}`, { distance: Number(last.distance.toPrecision(3)) });
      return { fill: key === 'unusual' ? 'yellow' : 'green', shape: 'dot', text };
    }
    const total = templateStore.all().length;
    if (last || total === 0) return waitingStatus(host, config.reference && !last ? 'waiting' : 'noTemplate');
    return { fill: 'green', shape: 'ring', text: RED._(freeze ? 'status.frozen' : 'status.templates', { total }) };
  }

  return {
    input(msg, hold) {
      const group = reader.groupOf(msg);
      if (msg.templates !== undefined) store(group, msg);
      else if (asks(msg, 'export')) exportTemplates(group, msg);
      else if (asks(msg, 'reset')) (group === '' ? topics() : [group]).forEach(reset);
      else if (!reader.isBareControl(msg)) ask(group, msg, hold);
    },
    restorer: { version: TEMPLATE_STORE_VERSION, restore: (name, data) => templateStore.restore(name, data) },
    status: () => workStatus(host, replies.lanes) ?? restingStatus(),
    inspector: {
      topics,
      view: (topic) => views.get(topic),
      guessed: (topic) => reader.guesses.get(topic),
      templates: (topic) => templateStore.templatesOf(topic),
      importTemplates(topic, templates) {
        templateStore.store(topic, loadTemplates(templates));
        views.delete(topic);
        last = undefined;
        host.refreshStatus();
      },
      reset,
    },
  };
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-distance', createDistance);
