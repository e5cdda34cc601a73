import type { Limits } from '../../options/engine';
import type { Sequence } from '../../sequence/sequence';
import type { Calibration } from '../calibration/calibration';
import { assertGroups, LimitError } from '../limits';
import { cutLog, type Log } from '../segment/cut-log';
import type { Ending, OpenSegment, Reading, Segment } from '../segment/segment';
import { Segmenter } from '../segment/segmenter';
import type { SnapshotWriter } from '../snapshot';
import type { News } from './events';
import { Machine } from './machine';
import { type Cycle, cycleOf } from './memory/cycle';
import { type Learn, relearn } from './memory/relearn';
import { unitOfCycle } from './own-unit';
import { restoreMachine } from './restore';
import { Turns, type Waiting } from './turns';
import type { WatchSettings } from './watch-settings';

/** What a waiting reading takes, roughly. */
const READING_BYTES = 200;

export interface WatcherParts {
  readonly settings: WatchSettings;
  readonly limits: Limits;
  readonly writer: SnapshotWriter;
  readonly now: () => number;
  /** The clock of `due`. */
  readonly runningTime: () => number;
  /** Calls back in a later turn of the event loop. */
  later(work: () => void): void;
  readonly learn: Learn;
  tell(topic: string, news: News, sequence?: Sequence): void;
  /** For an error that is no one message's. */
  fail(topic: string, error: unknown): void;
  /** Something has changed that no call of the owner's caused, `due` perhaps too. */
  changed(): void;
}

interface Watched {
  readonly machine: Machine;
  readonly turns: Turns;
  /** Present while it learns. */
  learning?: AbortController;
  /** The running time of its last reading. */
  heardAt: number;
}

/**
 * Watches each topic's machine. It has no timer: call `expire` when the running time reaches `due`.
 *
 * Learning takes a while, and events must not depend on how long. So a cycle that starts meanwhile waits for it.
 */
export class Watcher {
  readonly segmenter: Segmenter;
  private readonly watched = new Map<string, Watched>();
  private lapseDue = Infinity;
  private waiting = 0;
  /** Nothing waits for learning any more. */
  private hurried = false;
  private stopped = false;

  constructor(private readonly parts: WatcherParts) {
    const { settings, limits, writer, now, runningTime } = parts;
    this.segmenter = new Segmenter({
      ...{ settings: settings.cutting, limits, writer, now, runningTime },
      onAdded: (topic, open) => this.advance(topic, open),
      onEnd: (...ending) => this.ended(...ending),
      regard: (topic) => {
        const { machine, learning } = this.watch(topic);
        if (learning && !this.hurried) return 'waiting';
        return machine.run && (machine.run.isUnfinished ? 'unfinished' : 'cycle');
      },
    });
  }

  get due(): number {
    return Math.min(this.segmenter.due, this.lapseDue);
  }

  get size(): number {
    return this.watched.size;
  }

  topics(): string[] {
    return [...this.watched.keys()];
  }

  machines(): Machine[] {
    return Array.from(this.watched.values(), ({ machine }) => machine);
  }

  find(topic: string): Machine | undefined {
    return this.watched.get(topic)?.machine;
  }

  /** The readings' time, carried on by the clock since the topic's last reading. */
  timeOf(topic: string): number {
    const { machine, heardAt } = this.watch(topic);
    return machine.vigil.state.lastTime + this.parts.runningTime() - heardAt;
  }

  add(topic: string, reading: Reading): void {
    const watched = this.watch(topic);
    if (watched.turns.size === 0 && !this.isHeld(watched, reading)) return this.read(watched, reading);
    this.hold(watched, Number.isNaN(reading.time) ? { ...reading, time: this.parts.now() } : reading);
  }

  /** Runs `work` after what came before it, and after any learning. What it changes is learned from. It must not throw. */
  inTurn(topic: string, work: (machine: Machine) => void): void {
    const watched = this.watch(topic);
    this.hold(watched, () => {
      work(watched.machine);
      this.learnIfStale(watched);
    });
    watched.turns.resume();
  }

  /** Learns from a past log, and tells nothing. Gives the number of its cycles. It pauses at each `yield`. */
  *teach(topic: string, log: Log): Generator<void, number> {
    const { settings, limits } = this.parts;
    const recalled: Cycle[] = [];
    const calibration = yield* cutLog(log, settings.cutting, limits, (segment, { found }) => {
      recalled.push(cycleOf(0, segment, found));
    });
    this.recall(topic, recalled, calibration);
    return recalled.length;
  }

  /** Learns from a past log that has been cut already. */
  recall(topic: string, cycles: readonly Cycle[], calibration: Calibration): void {
    this.inTurn(topic, (machine) => {
      const unit = cycles.length > 0 ? unitOfCycle(cycles[0]) : undefined;
      machine.state.unit ??= unit;
      if (!unit || unit === machine.state.unit) this.segmenter.calibrations.adopt(topic, calibration);
      machine.recall(cycles);
    });
  }

  /** Drops the running cycle and the levels seen so far, which were of the wrong field. */
  retract(topic: string): void {
    this.inTurn(topic, (machine) => {
      machine.run = machine.state.unit = undefined;
      this.segmenter.discard(topic);
      this.segmenter.calibrations.forget(topic);
    });
  }

  /** Forgets all about the topic. */
  reset(topic: string): void {
    const watched = this.watched.get(topic);
    if (!watched) return;
    this.watched.delete(topic);
    watched.learning?.abort();
    // Commands that wait are answered, so that no message stays open.
    for (const waiting of watched.turns.clear()) {
      this.waiting--;
      if (typeof waiting === 'function') waiting();
    }
    this.segmenter.discard(topic);
    this.segmenter.calibrations.forget(topic);
    watched.machine.forget();
  }

  expire(): void {
    this.segmenter.expire();
    this.lapseDue = Infinity;
    for (const [topic, watched] of this.watched) {
      const { machine, turns } = watched;
      if (turns.size > 0) continue;
      for (const lapse of machine.vigil.lapsesBy(this.timeOf(topic))) machine.lapse(lapse);
      this.awaitLapse(watched);
    }
  }

  restore(name: string, data: unknown): void {
    if (!restoreMachine(name, data, (topic) => this.watch(topic).machine)) this.segmenter.restoreSnapshot(name, data);
  }

  /** Carries on from what was restored. */
  start(onStray: (topic: string, total: number) => void): void {
    this.segmenter.start(onStray);
    for (const [topic, watched] of this.watched) {
      watched.machine.resume(this.segmenter.open.get(topic));
      this.segmenter.review(topic);
      this.learnIfStale(watched);
      this.awaitLapse(watched);
    }
  }

  /** Deals with all that waits, by what is known now, and saves. Learning that was cut off starts again after a restore. */
  stop(): void {
    this.stopped = true;
    this.hurry();
    for (const { machine } of this.watched.values()) machine.save();
    this.segmenter.calibrations.saveAll();
  }

  private watch(topic: string): Watched {
    const known = this.watched.get(topic);
    if (known) return known;
    const { settings, limits, writer, runningTime, later } = this.parts;
    assertGroups(this.watched.size + 1, limits);
    const machine = new Machine(topic, {
      ...{ settings, writer },
      tuning: () => this.segmenter.tuningOf(topic),
      found: () => this.segmenter.calibrations.of(topic)?.found,
      tell: (news, sequence) => this.parts.tell(topic, news, sequence),
    });
    const turns = new Turns({
      isHeld: (next) => this.isHeld(watched, next),
      take: (next) => this.take(watched, next),
      later: (work) => later(() => [work(), this.parts.changed()]),
    });
    const watched: Watched = { machine, turns, heardAt: runningTime() };
    this.watched.set(topic, watched);
    return watched;
  }

  private isHeld({ machine, learning }: Watched, next: Waiting): boolean {
    return (
      learning !== undefined && !this.hurried && (typeof next === 'function' || this.segmenter.open.has(machine.topic))
    );
  }

  private hold({ turns }: Watched, item: Waiting): void {
    turns.add(item);
    if (++this.waiting * READING_BYTES > this.parts.limits.maxBufferedBytes) this.hurry();
  }

  private hurry(): void {
    this.hurried = true;
    for (const watched of this.watched.values()) {
      watched.learning?.abort();
      watched.learning = undefined;
      watched.turns.drain();
    }
    this.hurried = false;
    for (const watched of this.watched.values()) this.learnIfStale(watched);
  }

  private take(watched: Watched, next: Waiting): void {
    this.waiting--;
    try {
      if (typeof next === 'function') next();
      else this.read(watched, next);
    } catch (error) {
      this.parts.fail(watched.machine.topic, error);
    }
  }

  private read(watched: Watched, reading: Reading): void {
    const { machine } = watched;
    machine.state.unit ??= reading.unit;
    const isOwn = !Number.isNaN(reading.time);
    const lapse = (time: number): void => {
      for (const each of machine.vigil.lapsesBefore(time, isOwn)) machine.lapse(each);
    };
    const time = this.segmenter.add(machine.topic, machine.adapted(reading), lapse);
    machine.calm('silent');
    for (const each of machine.vigil.read(time, this.segmenter.calibrations.of(machine.topic)?.found))
      machine.lapse(each);
    watched.heardAt = this.parts.runningTime();
    this.awaitLapse(watched);
  }

  private awaitLapse({ machine: { vigil }, heardAt }: Watched): void {
    this.lapseDue = Math.min(this.lapseDue, heardAt + vigil.dueAt - vigil.state.lastTime);
  }

  private advance(topic: string, open: Readonly<OpenSegment>): void {
    const { machine, learning } = this.watch(topic);
    if (!learning) machine.advance(open);
  }

  private ended(
    topic: string,
    endedBy: Ending,
    segment: Segment | undefined,
    at: number,
    open: Readonly<OpenSegment>,
  ): void {
    const watched = this.watch(topic);
    const { limits, fail } = this.parts;
    try {
      watched.machine.finish(open, endedBy === 'limit' ? undefined : segment, at);
      if (endedBy === 'limit')
        throw new LimitError(
          'maxSegmentPoints',
          limits.maxSegmentPoints,
          'A cycle has not ended yet and needs more points',
        );
    } catch (error) {
      fail(topic, error);
    }
    this.learnIfStale(watched);
    this.awaitLapse(watched);
  }

  private learnIfStale(watched: Watched): void {
    const { machine } = watched;
    const { topic } = machine;
    if (
      !machine.state.isStale ||
      watched.learning ||
      this.hurried ||
      this.stopped ||
      this.watched.get(topic) !== watched
    )
      return;
    const { signal } = (watched.learning = new AbortController());
    const carryOn = (): void => {
      if (signal.aborted) return;
      watched.learning = undefined;
      machine.save();
      const open = this.segmenter.open.get(topic);
      if (open) machine.advance(open);
      this.segmenter.review(topic);
      watched.turns.resume();
      this.parts.changed();
    };
    relearn(machine, this.parts.learn, signal)
      .then(() => void (machine.state.isStale &&= signal.aborted))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        // The next cycle tries again.
        machine.state.isStale = false;
        this.parts.fail(topic, error);
      })
      .then(carryOn)
      .catch((error: unknown) => this.parts.fail(topic, error));
  }
}
