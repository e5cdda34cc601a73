import type { NodeMessage, NodeStatus } from 'node-red';
import { type RunJob, Lanes } from '../../src/engine/task-lanes';
import { learnOptions } from '../../src/options/algorithms';
import { resolveOptions } from '../../src/options/option';
import type { Sequence } from '../../src/sequence/sequence';
import { numbersOf } from '../../src/stream/calibration/tuning';
import type { Steps } from '../../src/stream/segment/feed';
import { readCommand } from '../../src/stream/watch/commands';
import type { News } from '../../src/stream/watch/events';
import { WATCH_STATE_VERSION } from '../../src/stream/watch/restore';
import { resolveWatchSettings, type WatchSettings } from '../../src/stream/watch/watch-settings';
import { Watcher } from '../../src/stream/watch/watcher';
import type { Learned } from '../../src/template/learning/learn-templates';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import { waitingStatus, workStatus } from '../common/lifecycle/work-status';
import { asks, MessageReader } from '../common/messages/message-reader';
import { ReadingFeeder } from '../common/readings/reading-feeder';
import { ReadingInput } from '../common/readings/reading-input';
import { Sources } from '../common/readings/sources';
import type { Restorer } from '../common/state/state-store';
import type { Chosen } from '../common/views/findings';
import type { Inspector } from '../common/views/inspector';
import { Corrections } from './corrections';
import { DroppedFiles } from './files/dropped-files';
import { inspectorOf } from './inspector';
import { LiveStreams } from './live-streams';
import { messagesOf, subjectOf } from './messages';
import { PastStreams } from './past-streams';
import { LONGEST_WATCH_STATUS, statusOfAll } from './status';

/** The status counts down between the readings of a plug that reports only on change. */
const COUNTDOWN_MS = 20_000;
/** Learning takes its turn until this many machines wait, as a second thread costs as much memory as hundreds of them. */
const LEARNED_IN_TURN = 16;

/** Joins the watcher to Node-RED: messages in, events out, and learning on the engine. */
export class WatchNode implements Behaviour {
  readonly longestStatus = LONGEST_WATCH_STATUS;
  private readonly settings: WatchSettings;
  private readonly watcher: Watcher;
  private readonly lanes: Lanes;
  private readonly messages: MessageReader;
  private readonly live: LiveStreams;
  private readonly past: PastStreams;
  private readonly feeders: Record<'live' | 'past', ReadingFeeder>;
  private readonly corrections: Corrections;
  private readonly readings: ReadingInput;
  private countdown?: NodeJS.Timeout;

  readonly restorer: Restorer = {
    version: WATCH_STATE_VERSION,
    restore: (name, data) => this.watcher.restore(name, data),
  };

  readonly inspector: Inspector;

  constructor(
    private readonly host: Host,
    private readonly config: Config,
  ) {
    const settings = (this.settings = resolveWatchSettings(config));
    const { cutting } = settings;
    const { limits, state: writer, runningTime } = host;
    this.lanes = new Lanes(host);
    const watcher = (this.watcher = new Watcher({
      ...{ settings, limits, writer, runningTime, now: () => Date.now() },
      later: (work) => void setImmediate(work),
      learn: (sequences, trusted) => this.learn(sequences, trusted),
      tell: (topic, news, sequence) => this.tell(topic, news, sequence),
      fail: (topic, error) => host.fail(error, { topic }),
      changed: () => this.readings.settle(),
    }));
    this.messages = new MessageReader(host.RED, cutting);
    this.corrections = new Corrections(host, watcher);
    const past = (this.past = new PastStreams(host, watcher, new Sources(cutting, limits.maxGroups)));
    this.live = new LiveStreams(watcher, new Sources(cutting, 2 * limits.maxGroups), (topic) =>
      this.corrections.forget(topic),
    );
    this.feeders = { live: new ReadingFeeder(host, cutting, this.live), past: new ReadingFeeder(host, cutting, past) };
    const expiring = {
      get due(): number {
        return Math.min(watcher.due, past.due);
      },
      expire: () => this.expire(),
    };
    this.readings = new ReadingInput(host, expiring, (msg, hold) => this.take(msg, hold));
    const { live, corrections, readings } = this;
    const uploads = new DroppedFiles(host, cutting, watcher);
    this.inspector = inspectorOf({ settings, watcher, live, corrections, uploads, settle: () => readings.settle() });
  }

  start(): void {
    const { node, RED } = this.host;
    this.watcher.start((topic, total) =>
      node.warn(RED._('warning.strayReadings', { topic: JSON.stringify(topic), total })),
    );
    this.readings.settle();
  }

  input(msg: NodeMessage, hold: Hold): void {
    this.readings.input(msg, hold);
  }

  status(): NodeStatus {
    const { host, watcher, live } = this;
    if (host.engine.outage) return workStatus(host, this.lanes) as NodeStatus;
    if (!this.past.isEmpty) return { fill: 'blue', shape: 'ring', text: host.RED._('status.readingHistory') };
    if (watcher.segmenter.open.size > 0 && !host.closing.aborted) {
      this.countdown ??= setTimeout(() => [(this.countdown = undefined), host.refreshStatus()], COUNTDOWN_MS);
    }
    const status = statusOfAll(host.RED, watcher);
    if (status) return status;
    return live.skipped > 0
      ? { fill: 'yellow', shape: 'ring', text: host.RED._('status.gaps', { total: live.skipped }) }
      : waitingStatus(host, 'noReadings');
  }

  chosen(topic: string): Chosen {
    const { segmenter } = this.watcher;
    return segmenter.calibrations.of(topic) ? numbersOf(segmenter.tuningOf(topic), this.settings.cutting) : {};
  }

  close(): void {
    clearTimeout(this.countdown);
    this.readings.close();
    this.past.completeFiles();
    Array.from(this.past.teach());
    this.watcher.stop();
  }

  private *take(msg: NodeMessage, hold: Hold): Steps {
    const { past, feeders } = this;
    if (Object.hasOwn(msg, 'history') && msg.history !== false && msg.command === undefined) {
      if (asks(msg, 'reset')) this.live.reset(this.messages.groupOf(msg));
      try {
        yield* feeders.past.take(msg);
      } finally {
        yield* past.teach();
      }
      return;
    }
    if (!past.isEmpty) {
      past.flush(this.messages.groupOf(msg));
      yield* past.teach();
    }
    if (msg.command === undefined) yield* feeders.live.take(msg);
    else this.command(msg, hold);
  }

  private command(msg: NodeMessage, hold: Hold): void {
    const given = msg.command;
    const isImport = typeof given === 'object' && given !== null && 'action' in given && given.action === 'import';
    const command = readCommand(isImport ? { templates: msg.templates ?? msg.payload, ...given } : given);
    const [named, topics] = [this.messages.groupOf(msg), this.watcher.topics()];
    const topic = named === '' && topics.length === 1 ? topics[0] : named;
    const release = hold();
    this.corrections
      .carryOut(topic, command)
      .then((templates) => {
        if (command.action !== 'export') return;
        delete msg.command;
        const text = this.host.RED._('exported', { total: templates.length });
        const { count: cycle = 0 } = this.watcher.find(topic)?.state ?? {};
        const payload = { event: 'export', time: Date.now(), cycle, text, templates };
        this.host.send({ ...msg, topic, payload, templates: structuredClone(templates) });
      })
      .then(() => release(), release);
  }

  private expire(): void {
    const { past, host } = this;
    if (past.due <= host.runningTime()) {
      past.completeFiles();
      past.due = Infinity;
      this.readings.work(past.teach());
    }
    this.watcher.expire();
  }

  private learn(sequences: Sequence[], trusted: boolean[]): Promise<Learned> {
    const metric = sequences[0].states ? 'discrete' : undefined;
    const settings = { ...resolveOptions(learnOptions, { metric, unit: this.settings.unit }), trusted };
    const work = (run: RunJob): Promise<Learned> => run({ kind: 'learn', sequences, settings });
    const inTurn = this.lanes.size < LEARNED_IN_TURN;
    return new Promise((succeed, fail) => this.lanes.add('', { inTurn, work, succeed, fail }));
  }

  private tell(topic: string, news: News, sequence?: Sequence): void {
    const subject = subjectOf(this.config.name, topic, this.watcher.size > 1);
    const messages = messagesOf(topic, news, subject, this.settings.unit, sequence);
    this.host.send(messages, { perishable: news.event === 'progress' });
  }
}
