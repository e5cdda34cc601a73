import * as v from 'valibot';
import type { Sequence } from '../../sequence/sequence';
import type { Findings, Tuning } from '../calibration/tuning';
import { isBlip } from '../segment/finish';
import type { OpenSegment, Reading, Segment } from '../segment/segment';
import { finiteNumber, parseStored, type SnapshotWriter } from '../snapshot';
import { type Allowance, allowanceAfter } from './allowance';
import { driftAfter, storedDrift } from './drift';
import { type AlarmKind, ALARMS, type News } from './events';
import { type Cycle, cycleOf } from './memory/cycle';
import { assertSameUnit, isNoiseBeside, restsAtItsEnds } from './memory/early-cycles';
import { History } from './memory/history';
import { Programmes } from './memory/programmes';
import type { Memory } from './memory/relearn';
import { verdictOn } from './memory/verdict';
import { cycleInUnit, inUnit } from './own-unit';
import { Run, type RunState, storedRun } from './run';
import { type Lapse, storedVigil, Vigil } from './vigil';
import type { WatchSettings } from './watch-settings';

export const MACHINE_PREFIX = 'machine ';

const storedMachine = v.object({
  /** The number of the latest cycle. */
  count: finiteNumber,
  /** The history has changed since the programmes were learned. */
  isStale: v.boolean(),
  drift: storedDrift,
  /** That of its first readings. Later ones are converted to it. */
  unit: v.optional(v.string()),
  /** The latest alarm, until the next cycle starts. */
  trouble: v.optional(v.object({ kind: v.picklist(ALARMS), reasons: v.array(v.string()) })),
  vigil: storedVigil,
  run: v.optional(storedRun),
});

export interface MachineParts {
  readonly settings: WatchSettings;
  readonly writer: SnapshotWriter;
  tuning(): Tuning;
  found(): Findings | undefined;
  /** A finish comes with its readings. */
  tell(news: News, sequence?: Sequence): void;
}

/** One topic: idle until its segment is sure to be a cycle, then running until that ends. */
export class Machine implements Memory {
  readonly history: History;
  readonly programmes: Programmes;
  readonly settings: WatchSettings;
  readonly vigil: Vigil;
  state: Omit<v.InferOutput<typeof storedMachine>, 'vigil' | 'run'> = { count: 0, isStale: false, drift: {} };
  run?: Run;
  /** For the running cycle, once it has been odd. */
  private allowance?: Allowance;
  private restoredRun?: RunState;
  private singleCycles?: Map<string, Cycle>;

  constructor(
    readonly topic: string,
    private readonly parts: MachineParts,
  ) {
    this.settings = parts.settings;
    this.history = new History(topic, parts.settings.history, parts.writer);
    this.programmes = new Programmes(topic, parts.writer);
    this.vigil = new Vigil(parts.settings.silentSeconds);
  }

  /** In the machine's unit. */
  adapted(reading: Reading): Reading {
    return inUnit(reading, this.state.unit, this.settings.cutting.thresholdField !== undefined);
  }

  /** The open segment has gained a reading. */
  advance(open: Readonly<OpenSegment>): void {
    if (!this.run) {
      const { sureSeconds, minSeconds, holds } = this.parts.tuning();
      const seconds = (open.activeAt - open.readings.start) / 1000;
      // A sensor that reports on change may say no more until the cycle is over.
      if (seconds < sureSeconds && !(holds && sureSeconds <= minSeconds)) return;
      this.begin(open, open.readings.end);
    }
    this.run?.advance();
  }

  /** `time` is when the segment was known to be over. Without `segment`, it gave no cycle. */
  finish(open: Readonly<OpenSegment>, segment: Segment | undefined, time: number): void {
    if (segment && !this.run) this.begin(open, segment.end);
    const { run } = this;
    if (!run) return;
    this.run = undefined;
    this.vigil.finished(segment?.end ?? time);
    this.save();
    if (!segment) return;

    const isSlight = isBlip(open, this.settings.cutting, this.parts.tuning());
    // Its end went unseen, so it can be neither judged nor learned from.
    const isCutOff =
      segment.endedBy === 'clock' ||
      (this.vigil.isBlind && run.isUnfinished && open.isAtWork && segment.endedBy !== 'flush');
    let isAlarming: boolean;
    let noise: Cycle[];
    let cycle = cycleOf(run.state.cycle, segment, this.parts.found());
    try {
      if (isSlight || isCutOff) return;
      noise = this.dropNoiseBefore(cycle);
      cycle = { ...cycle, ...verdictOn(cycle, this.programmes, this.settings), mark: run.state.mark };
      isAlarming = cycle.verdict === 'unusual' && this.isAlarming(cycle.score ?? 0, cycle.end - cycle.start);
      this.remember([cycle]);
    } finally {
      this.tellFinish(cycle, time, segment.sequence);
    }
    if (isAlarming && run.state.alarms.length === 0) run.alarm('deviation', time, cycle.reasons);
    const reasons = driftAfter(cycle, this.state.drift, this);
    if (reasons) run.alarm('drift', time, reasons);
    assertSameUnit(noise, cycle);
  }

  /** Takes the cycles of a past log, but for those that it has already. They get their numbers here. */
  recall(cycles: readonly Cycle[]): void {
    const known = this.history.cycles;
    const fresh = cycles.filter(({ start, end }) => !known.some((other) => other.start <= end && start <= other.end));
    this.vigil.recall(fresh);
    const numbered = (cycle: Cycle): Cycle => ({ ...cycleInUnit(cycle, this.state.unit), cycle: ++this.state.count });
    if (fresh.length > 0) this.remember(fresh.slice(-this.history.size).map(numbered));
  }

  isMiscut(cycle: Cycle): boolean {
    const found = this.settings.cutting.threshold === 'auto' && this.mayRevise ? this.parts.found() : undefined;
    return found !== undefined && restsAtItsEnds(cycle, found.threshold);
  }

  lapse({ kind, time, reasons }: Lapse): void {
    this.tell({ event: 'alarm', time, cycle: this.run?.state.cycle ?? this.state.count, kind, reasons });
  }

  /** Ends the trouble, if it is of this kind. */
  calm(kind: AlarmKind): void {
    if (this.state.trouble?.kind === kind) this.state.trouble = undefined;
  }

  markStale(): void {
    this.state.isStale = true;
    this.save();
  }

  save(): void {
    const snapshot = (): object => structuredClone({ ...this.state, vigil: this.vigil.state, run: this.run?.state });
    this.parts.writer.put(MACHINE_PREFIX + this.topic, snapshot);
  }

  forget(): void {
    this.history.remove(this.history.cycles);
    this.programmes.forget();
    this.parts.writer.remove(MACHINE_PREFIX + this.topic);
  }

  restore(data: unknown): void {
    const { vigil, run, ...state } = parseStored(storedMachine, data);
    [this.state, this.vigil.state, this.restoredRun] = [state, vigil, run];
  }

  restoreSingleCycle(name: string, cycle: Cycle): void {
    (this.singleCycles ??= new Map()).set(name, cycle);
  }

  /** Carries on, once all snapshots are back. */
  resume(open: Readonly<OpenSegment> | undefined): void {
    const { restoredRun, singleCycles, state } = this;
    this.restoredRun = this.singleCycles = undefined;
    if (singleCycles) this.history.put([...singleCycles.values()]);
    for (const name of singleCycles?.keys() ?? []) this.parts.writer.remove(name);
    this.vigil.resume(this.parts.found());
    state.count = Math.max(state.count, this.history.latest);
    if (!open || restoredRun?.start !== open.readings.start) return;
    this.run = this.runOf({ ...restoredRun, seen: Math.min(restoredRun.seen, open.readings.length) }, open);
  }

  private runOf(state: RunState, open: Readonly<OpenSegment>): Run {
    const { programmes, settings } = this;
    this.allowance = undefined;
    return new Run(state, open, {
      ...{ programmes, settings },
      isAlarming: (score, time) => this.isAlarming(score, time - state.start),
      tell: (news) => this.tell(news),
    });
  }

  private isAlarming(score: number, length: number): boolean {
    const latest = this.history.find(this.history.latest);
    // What was learned is about to be replaced.
    if (latest && this.isMiscut(latest)) return false;
    const allowed = (this.allowance ??= allowanceAfter(this.history.cycles));
    return score > allowed.score || length > allowed.length;
  }

  private begin(open: Readonly<OpenSegment>, time: number): void {
    const [cycle, { start }] = [++this.state.count, open.readings];
    const seen = open.readings.length - 1;
    this.run = this.runOf({ cycle, start, seen, lookedAt: time, toldAt: null, oddSince: null, alarms: [] }, open);
    this.state.trouble = undefined;
    this.vigil.started(start);
    this.tell({ event: 'start', time, cycle, start });
  }

  private remember(cycles: readonly Cycle[]): void {
    this.history.put(cycles);
    this.markStale();
  }

  /** A name is the user's word that the cycles are what they should be. */
  private get mayRevise(): boolean {
    return !this.settings.cutting.thresholdField && Object.keys(this.programmes.knowledge.names).length === 0;
  }

  private dropNoiseBefore(cycle: Cycle): Cycle[] {
    const tuning = this.parts.tuning();
    const noise = this.mayRevise ? this.history.cycles.filter((old) => isNoiseBeside(old, cycle, tuning)) : [];
    if (noise.length === 0) return noise;
    this.history.remove(noise);
    this.programmes.change({ learned: [], first: [] });
    this.vigil.forgetRests();
    return noise;
  }

  private tellFinish(cycle: Cycle, time: number, sequence: Sequence): void {
    const { start, end, peak, energy, metres, verdict, reasons } = cycle;
    const known = cycle.programme === null ? null : this.programmes.nameOf(cycle.programme);
    const measures = {
      start,
      end,
      seconds: (end - start) / 1000,
      peak,
      energy,
      ...(metres !== undefined && { metres }),
    };
    const judged = {
      programme: verdict === 'new' ? 'new' : known,
      anomalous: reasons.length > 0,
      reasons: [...reasons],
    };
    this.tell({ event: 'finish', time, cycle: cycle.cycle, ...measures, ...judged }, sequence);
  }

  private tell(news: News, sequence?: Sequence): void {
    if (news.event === 'alarm') this.state.trouble = { kind: news.kind, reasons: [...news.reasons] };
    if (news.event !== 'progress') this.save();
    this.parts.tell(news, sequence);
  }
}
