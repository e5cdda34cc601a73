import type { NodeMessage, NodeStatus } from 'node-red';
import type { ResultOf } from '../../../src/engine/job';
import { Lanes } from '../../../src/engine/task-lanes';
import { type Format, formatOptions } from '../../../src/options/format';
import { resolveOptions } from '../../../src/options/option';
import { windowOptions } from '../../../src/options/window';
import type { ClosedWindow } from '../../../src/stream/window/groups';
import { PartSeries } from '../../../src/stream/window/part-series';
import { WINDOW_STATE_VERSION } from '../../../src/stream/window/window-records';
import { Windows } from '../../../src/stream/window/windows';
import type { Behaviour, Config, Host } from '../lifecycle/behaviour';
import { DeadlineTimer } from '../lifecycle/deadline-timer';
import type { Hold } from '../lifecycle/input-queue';
import { workStatus } from '../lifecycle/work-status';
import { asks, isPartial } from '../messages/message-reader';
import type { Restorer } from '../state/state-store';
import type { Chosen } from '../views/findings';
import type { Inspector } from '../views/inspector';
import { incomingReader, type ReadIncoming } from './incoming-sequences';
import { LastTemplates } from './last-templates';
import type { Learner, WindowJob } from './learner';
import { describeProof, proofOf } from './proof-words';
import { WindowDisplay } from './window-display';
import { failureMessage, resultMessage } from './window-messages';

/** Gathers sequences into windows, has the learner's job run on each, and sends the results. */
export class WindowNode<Given extends WindowJob> implements Behaviour {
  private readonly format: Format;
  private readonly isManual: boolean;
  private readonly windows: Windows;
  private readonly series: PartSeries;
  private readonly lanes: Lanes;
  private readonly display: WindowDisplay;
  /** For a learner without a memory. */
  private readonly last: LastTemplates;
  private readonly readIncoming: ReadIncoming;
  private readonly timer = new DeadlineTimer(
    () => {
      const deadline = this.windows.tick();
      this.host.refreshStatus();
      return deadline;
    },
    () => this.host.runningTime(),
  );

  readonly restorer: Restorer = {
    version: WINDOW_STATE_VERSION,
    restore: (name, data) =>
      this.learner.memory?.restore(name, data) ||
      this.last.restore(name, data) ||
      this.series.restore(name, data) ||
      this.windows.records.restore(name, data),
  };

  readonly inspector: Inspector = {
    topics: () => [...new Set([...this.display.topics(), ...this.last.topics()])],
    view: (topic) => this.display.view(this.learner.kind, topic),
    guessed: (topic) => this.learner.reader.guesses.get(topic),
    templates: (topic) => this.learner.memory?.templatesOf(topic) ?? this.last.of(topic),
    flush: (topic) => this.flush([topic]),
    reset: (topic) => this.reset([topic]),
  };

  constructor(
    private readonly host: Host,
    config: Config,
    private readonly learner: Learner<Given>,
  ) {
    const settings = resolveOptions(windowOptions, config);
    const { memory } = learner;
    this.format = resolveOptions(formatOptions, config).format;
    this.isManual = settings.window === 'manual';
    this.windows = new Windows(settings, {
      limits: host.limits,
      state: host.state,
      now: () => Date.now(),
      runningTime: host.runningTime,
      onClosed: (window) => this.learnFrom(window),
      onForgotten: memory && ((group) => memory.forget(group)),
    });
    this.series = new PartSeries(this.windows.groups, host.limits, host.state);
    this.lanes = new Lanes(host);
    this.display = new WindowDisplay(host, settings, this.windows.groups);
    this.last = new LastTemplates(host.state);
    this.readIncoming = incomingReader(host, learner, settings);
  }

  start(): void {
    this.timer.setFor(this.windows.start());
    this.series.start();
  }

  input(msg: NodeMessage, hold: Hold): void {
    const { reader } = this.learner;
    const group = reader.groupOf(msg);
    const addressed = (): string[] => (group === '' ? this.inspector.topics() : [group]);
    if (asks(msg, 'reset')) return this.reset(addressed());
    try {
      if (!reader.isBareControl(msg) && !isPartial(msg)) this.add(group, msg, hold);
    } finally {
      // Even when its last sequence is bad, a window must not run on into the next.
      const ended = this.isManual ? this.series.add(group, msg.parts) : [];
      for (const each of asks(msg, 'complete') ? [group, ...ended] : ended) this.windows.flush(each, 'complete');
      if (asks(msg, 'flush')) this.flush(addressed());
    }
  }

  status(): NodeStatus {
    return workStatus(this.host, this.lanes) ?? this.display.status();
  }

  chosen(topic: string): Chosen {
    const templates = this.inspector.templates?.(topic) ?? [];
    const [first] = templates;
    return first ? { clusters: templates.length, metric: first.options.metric, unit: first.unit } : {};
  }

  close(): void {
    this.timer.stop();
    this.windows.stop();
  }

  private add(group: string, msg: NodeMessage, hold: Hold): void {
    this.host.assertMessageRoom();
    const incoming = this.readIncoming(msg, group, this.windows.groups.get(group)?.open ?? []);
    const remember = this.learner.memory?.consider(
      group,
      incoming.map(({ sequence }) => sequence),
    );
    this.timer.setFor(this.windows.add(group, incoming, hold));
    this.display.focus = group;
    remember?.(msg, hold);
  }

  private flush(groups: string[]): void {
    for (const group of groups) this.windows.flush(group, 'flush');
    this.host.refreshStatus();
  }

  private reset(groups: string[]): void {
    this.lanes.cancel(groups);
    this.series.forget(groups);
    for (const group of groups) {
      this.windows.reset(group);
      this.display.forget(group);
      this.last.forget(group);
    }
    this.host.refreshStatus();
  }

  private learnFrom(window: ClosedWindow): void {
    const { learner, host } = this;
    const { group, entries } = window;
    this.lanes.add<ResultOf<Given>>(group, {
      inTurn: learner.memory !== undefined,
      work: async (run) => {
        const sequences = entries.map(({ sequence }) => sequence);
        const weights = entries.some(({ weight }) => weight !== 1) ? entries.map(({ weight }) => weight) : undefined;
        return run(learner.jobFor(group, sequences, weights));
      },
      succeed: (result) => {
        const learned = learner.resultOf(group, result, this.format);
        const proof = proofOf(learned.quality.ratio);
        const sentence = describeProof(host.RED, 'note', proof);
        if (!learner.memory) this.last.set(group, learned.templates);
        this.display.remember(window, learned, proof, sentence);
        host.send(resultMessage(host.RED, learner.reader, window, learned, sentence));
        this.windows.finish(window);
      },
      fail: (error) => {
        host.fail(error, failureMessage(host.RED, learner.reader, window));
        this.windows.finish(window);
      },
    });
  }
}
