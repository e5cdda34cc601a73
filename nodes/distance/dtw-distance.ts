import type { NodeAPI, NodeMessage, NodeStatus } from 'node-red';
import { matchOptions } from '../../src/options/algorithms';
import { comparisonOptions } from '../../src/options/comparison';
import { resolveOptions } from '../../src/options/option';
import type { Sequence } from '../../src/sequence/sequence';
import { bytesOf } from '../../src/stream/limits';
import { Shelf, SHELF_VERSION, type Shelved } from '../../src/stream/template-store';
import { loadTemplates } from '../../src/template/load';
import { Answers } from '../common/messages/per-sequence-replies';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import type { DistanceView } from '../common/views/inspector';
import { Intake } from '../common/messages/sequence-reader';
import { Latest } from '../common/views/latest-by-topic';
import { asks, stripControls } from '../common/messages/message-reader';
import { registerNode } from '../common/lifecycle/register';
import { waitingStatus, workStatus } from '../common/lifecycle/work-status';
import { compare, type Comparison, describeComparison } from './compare';
import { referenceFinder } from './reference';

function createDistance(host: Host, config: Config): Behaviour {
  const { RED, node } = host;
  const settings = resolveOptions(matchOptions, config);
  const { compareWith, freeze } = resolveOptions(comparisonOptions, config);
  const intake = new Intake(host, config, settings.metric);
  const readingStates = { ...intake.settings, metric: 'discrete' as const };
  const findReference = referenceFinder(host, config, intake, settings);
  const answers = new Answers(host, intake);
  const shelf = new Shelf(host.limits, host.state);
  const views = new Latest<DistanceView>();
  let last: Comparison | undefined;

  const topics = (): string[] => [...new Set([...shelf.topics(), ...views.topics()])];

  function reset(topic: string): void {
    shelf.remove(topic);
    views.delete(topic);
    last = undefined;
    host.refreshStatus();
  }

  function store(group: string, msg: NodeMessage): void {
    const templates = loadTemplates(msg.templates);
    // A window's message names its group in the topic, whatever it was grouped by.
    const topic = group || (typeof msg.topic === 'string' ? msg.topic : '');
    if (!freeze || shelf.of(topic).length === 0 || asks(msg, 'reset')) shelf.store(topic, templates);
    last = undefined;
  }

  function exportTemplates(group: string, msg: NodeMessage): void {
    delete msg.export;
    stripControls(msg);
    for (const topic of group === '' && shelf.topics().length > 0 ? shelf.topics() : [group]) {
      node.send({ ...RED.util.cloneMessage(msg), topic, payload: JSON.stringify(shelf.templatesOf(topic)) });
    }
  }

  function storedFor(group: string): readonly Shelved[] {
    if (compareWith === 'all') return shelf.all();
    return shelf.of(group).length > 0 ? shelf.of(group) : shelf.of('');
  }

  function answer(group: string, msg: NodeMessage, comparison: Comparison, sequence: Sequence): void {
    const { distance, reference, nearest, match } = (last = comparison);
    stripControls(msg);
    msg.payload = distance;
    msg.dtw = describeComparison(comparison, sequence);
    node.send([msg, match?.anomalous ? msg : null]);

    const matchedTopic = nearest?.topic === group ? undefined : nearest?.topic;
    const view = { at: Date.now(), sequence, distance, reference, template: nearest?.template, match, matchedTopic };
    views.set(group, { kind: 'distance', ...view }, bytesOf(sequence) + (reference ? bytesOf(reference) : 0));
  }

  function ask(group: string, msg: NodeMessage, hold: Hold): void {
    const stored = storedFor(group);
    const ofStates = stored.some(({ template }) => template.options.metric === 'discrete');
    const sequences = intake.read(msg, (sequence) => sequence, ofStates ? readingStates : intake.settings);
    answers.assertRoomFor(sequences);
    let found: ReturnType<typeof findReference> | undefined;
    answers.ask<Comparison>({
      msg,
      hold,
      group,
      sequences,
      async work(sequence, run) {
        const reference = await (found ??= findReference(msg));
        if (reference && 'sequence' in reference) return compare(sequence, reference.sequence, settings, run);
        const given = reference?.templates.map((template, index) => ({ topic: group, index, template }));
        return compare(sequence, given ?? stored, settings, run);
      },
      answer: (...answered) => answer(group, ...answered),
    });
  }

  function restingStatus(): NodeStatus {
    if (last && last.distance !== null) {
      const key = !last.match ? 'distance' : last.match.anomalous ? 'unusual' : 'usual';
      const text = RED._(`status.${key}`, { distance: Number(last.distance.toPrecision(3)) });
      return { fill: key === 'unusual' ? 'yellow' : 'green', shape: 'dot', text };
    }
    const total = shelf.all().length;
    if (last || total === 0) return waitingStatus(host, config.reference && !last ? 'waiting' : 'noTemplate');
    return { fill: 'green', shape: 'ring', text: RED._(freeze ? 'status.frozen' : 'status.templates', { total }) };
  }

  return {
    input(msg, hold) {
      const group = intake.groupOf(msg);
      if (msg.templates !== undefined) store(group, msg);
      else if (asks(msg, 'export')) exportTemplates(group, msg);
      else if (asks(msg, 'reset')) (group === '' ? topics() : [group]).forEach(reset);
      else if (!intake.isBareControl(msg)) ask(group, msg, hold);
    },
    restorer: { version: SHELF_VERSION, restore: (name, data) => shelf.restore(name, data) },
    status: () => workStatus(host, answers.lanes) ?? restingStatus(),
    inspector: { topics, view: (topic) => views.get(topic), templates: (topic) => shelf.templatesOf(topic), reset },
  };
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-distance', createDistance);
