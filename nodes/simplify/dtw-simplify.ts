import type { NodeAPI, NodeMessage } from 'node-red';
import { simplifyOptions } from '../../src/options/algorithms';
import { chartOptions, formatOptions } from '../../src/options/format';
import { resolveOptions } from '../../src/options/option';
import { formatSimplification, timesOfSimplification } from '../../src/output/format';
import { lengthOf, type Sequence } from '../../src/sequence/sequence';
import { assertUsable } from '../../src/sequence/usable';
import type { Simplification } from '../../src/simplify/simplify';
import { assertWaitingJobs, bytesOf } from '../../src/stream/limits';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import { registerNode } from '../common/lifecycle/register';
import { waitingStatus, workStatus } from '../common/lifecycle/work-status';
import { PerSequenceReplies } from '../common/messages/per-sequence-replies';
import { SequenceReader } from '../common/messages/sequence-reader';
import type { SimplifyView } from '../common/views/inspector';
import { LatestByTopic } from '../common/views/latest-by-topic';

function createSimplify(host: Host, config: Config): Behaviour {
  const settings = resolveOptions(simplifyOptions, config);
  const { format, chartTime } = resolveOptions({ ...formatOptions, ...chartOptions }, config);
  const reader = new SequenceReader(host, config, settings.metric);
  const replies = new PerSequenceReplies(host, reader);
  const views = new LatestByTopic<SimplifyView>();
  let last: { before: number; after: number } | undefined;

  function answer(group: string, msg: NodeMessage, result: Simplification, sequence: Sequence): void {
    const { points, ...rest } = result;
    const times = timesOfSimplification(result, sequence);
    msg.payload = formatSimplification(result, sequence, format, group, chartTime);
    msg.dtw = structuredClone(rest);
    if (times) msg.times = times;
    else delete msg.times;
    if (sequence.fields) msg.fields = [...sequence.fields];
    host.send(msg);

    last = { before: lengthOf(sequence), after: points.length };
    const { normalize } = settings;
    views.set(group, { kind: 'simplify', at: Date.now(), sequence, result, normalize }, bytesOf(sequence));
  }

  /** This node has nothing to flush or reset, but a window after it has. The message keeps its place in the line. */
  function passOn(group: string, msg: NodeMessage, hold: Hold): void {
    assertWaitingJobs(replies.lanes.size + 1, host.limits);
    const release = hold();
    const succeed = (): void => {
      host.send(msg);
      release();
    };
    // Without a topic it is meant for every topic, so it follows all that came before it.
    const work = async (): Promise<unknown> => group === '' && replies.lanes.delivered();
    replies.lanes.add(group, { work, succeed, fail: release });
  }

  return {
    input(msg, hold) {
      const group = reader.groupOf(msg);
      if (reader.isBareControl(msg)) return passOn(group, msg, hold);
      const sequences = reader.read(msg, (sequence) => {
        assertUsable(sequence, settings);
        return sequence;
      });
      replies.assertRoomFor(sequences);
      replies.ask<Simplification>({
        msg,
        hold,
        group,
        sequences,
        work: (sequence, run) => run({ kind: 'simplify', sequences: [sequence], settings }),
        answer: (...answered) => answer(group, ...answered),
      });
    },
    status: () =>
      workStatus(host, replies.lanes) ??
      (last ? { fill: 'green', shape: 'dot', text: host.RED._('status.simplified', last) } : waitingStatus(host)),
    inspector: {
      topics: () => views.topics(),
      view: (topic) => views.get(topic),
      guessed: (topic) => reader.guesses.get(topic),
    },
  };
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-simplify', createSimplify);
