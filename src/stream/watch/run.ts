import * as v from 'valibot';
import type { MatchSettings } from '../../options/algorithm-settings';
import { Follower, type Following } from '../../template/following/follower';
import { ENOUGH_SEQUENCES } from '../../template/template';
import type { OpenSegment } from '../segment/segment';
import { finiteNumber } from '../snapshot';
import { type AlarmKind, ALARMS, type News, type Outlook } from './events';
import { natural } from './memory/cycle';
import { kindOfSegment, kindOfTemplate } from './memory/kinds';
import type { Summary } from './memory/packed-programme';
import type { Programme, Programmes } from './memory/programmes';

const CYCLES_FOR_AN_ESTIMATE = 3;
const LOOKS_A_CYCLE = 100;
/** Between progress events, while there is no cycle to go by. */
const FIRST_PACE_MS = 60_000;
/** The expected end follows its estimates with this share of a cycle as its time constant. */
const SMOOTHING = 0.04;
/** A deviation must last for this share of a cycle, so that a fluke is no alarm. */
const PERSISTENCE = 0.01;
/** Short of this progress, a rest is more likely a pause than the end. */
const NEARLY_DONE = 0.9;

const NO_OUTLOOK: Outlook = {
  programme: null,
  phase: null,
  phases: null,
  progress: null,
  secondsLeft: null,
  endsAt: null,
};

export const storedRun = v.object({
  cycle: natural,
  start: finiteNumber,
  /** How many of the open segment's readings have been dealt with. */
  seen: finiteNumber,
  lookedAt: finiteNumber,
  toldAt: v.nullable(finiteNumber),
  oddSince: v.nullable(finiteNumber),
  alarms: v.array(v.picklist(ALARMS)),
  mark: v.optional(v.picklist(['sound', 'faulty'])),
  estimate: v.optional(
    v.object({ programme: natural, phase: v.nullable(finiteNumber), progress: finiteNumber, endsAt: finiteNumber }),
  ),
});
export type RunState = v.InferOutput<typeof storedRun>;

export interface RunParts {
  readonly programmes: Programmes;
  readonly settings: MatchSettings & { readonly progressSeconds?: number };
  /** Whether the cycle, with this score at this time, is worth an alarm. */
  isAlarming(score: number, time: number): boolean;
  tell(news: News): void;
}

/** The cycle that is running: how far it has come, when it will end, and whether it has gone wrong. */
export class Run {
  /** The follower's latest word. */
  following?: Following;
  private follower?: { readonly of: Programmes['current']; ids: number[]; engine?: Follower; fed: number };

  constructor(
    readonly state: RunState,
    readonly open: Readonly<OpenSegment>,
    private readonly parts: RunParts,
  ) {}

  get isUnfinished(): boolean {
    return (this.state.estimate?.progress ?? 1) < NEARLY_DONE;
  }

  /** The template that it is taken for. */
  get template(): Programme | undefined {
    return this.parts.programmes.templates.find(({ id }) => id === this.state.estimate?.programme);
  }

  outlookAt(time: number): Outlook {
    const { summary, state } = this;
    if (!state.estimate || !summary) return NO_OUTLOOK;
    const { phase, progress, endsAt } = state.estimate;
    const left = Math.max(endsAt - time, this.usualMs / LOOKS_A_CYCLE, 1000);
    const programme = this.parts.programmes.nameOf(summary.id);
    const times = { secondsLeft: Math.round(left / 1000), endsAt: Math.round(time + left) };
    return { programme, phase, phases: summary.phases, progress, ...times };
  }

  /** Deals with the readings that the segment has gained. */
  advance(): void {
    const { state, open } = this;
    for (const time of open.readings.slice(state.seen).times) {
      const isActive = state.seen < open.active;
      // The rest that may be the end is not followed, until work resumes and shows it to be a pause.
      const comesToRest = state.seen === open.active;
      if (comesToRest) this.look(open.active);
      else if (isActive && (state.toldAt === null || time - state.lookedAt >= this.usualMs / LOOKS_A_CYCLE))
        this.look(state.seen + 1);
      if (state.seen === open.readings.length - 1 && (isActive || this.isUnfinished)) this.report(time);
      state.seen++;
    }
  }

  alarm(kind: AlarmKind, time: number, reasons: string[]): void {
    if (this.state.alarms.includes(kind) || this.state.mark) return;
    this.state.alarms.push(kind);
    this.parts.tell({ event: 'alarm', time, cycle: this.state.cycle, kind, reasons: [...reasons] });
  }

  private get summary(): Summary | undefined {
    return this.parts.programmes.summaries.find(({ id }) => id === this.state.estimate?.programme);
  }

  private get usualMs(): number {
    const seconds = (this.summary ?? this.parts.programmes.summaries[0])?.seconds;
    return seconds ? 1000 * seconds : LOOKS_A_CYCLE * FIRST_PACE_MS;
  }

  private report(time: number): void {
    const { state, parts } = this;
    const { progressSeconds } = parts.settings;
    const pace = progressSeconds ? 1000 * progressSeconds : this.usualMs / LOOKS_A_CYCLE;
    if (state.toldAt !== null && time - state.toldAt < pace) return;
    state.toldAt = state.toldAt === null ? time : time - ((time - state.toldAt) % pace);
    parts.tell({ event: 'progress', time, cycle: state.cycle, ...this.outlookAt(time) });
  }

  /** After a restart, or when the templates have changed, a new follower catches up here. */
  private follow(readings: number): { following: Following; id: number } | undefined {
    const { programmes, settings } = this.parts;
    if (this.follower?.of !== programmes.current) {
      const kind = kindOfSegment(this.open);
      const templates = programmes.templates.filter((template) => kindOfTemplate(template) === kind);
      const isReady = templates.length > 0 && programmes.learnedFrom >= CYCLES_FOR_AN_ESTIMATE;
      this.follower = {
        of: programmes.current,
        ids: templates.map(({ id }) => id),
        engine: isReady ? new Follower(templates, settings) : undefined,
        fed: 0,
      };
    }
    const { follower } = this;
    if (!follower.engine) return undefined;
    const { dimension } = this.open;
    const { times, cells } = this.open.readings.slice(follower.fed, readings);
    for (let at = 0; at < times.length; at++, follower.fed++) {
      const values = cells.slice(at * dimension, (at + 1) * dimension);
      if (!values.some(Number.isNaN)) follower.engine.add(values, times[at]);
    }
    const following = follower.engine.current();
    return { following, id: follower.ids[following.index] };
  }

  private look(readings: number): void {
    const { state } = this;
    const time = this.open.readings.timeAt(readings - 1);
    const waited = time - state.lookedAt;
    state.lookedAt = time;
    const found = this.follow(readings);
    this.following = found?.following;
    if (!found) return void delete state.estimate;
    const { phase, progress, secondsLeft, anomalous, reasons, deviations } = found.following;
    const estimated = time + 1000 * (secondsLeft ?? 0);
    const before = state.estimate?.endsAt ?? estimated;
    const endsAt = before + (estimated - before) * (1 - Math.exp(-waited / (SMOOTHING * this.usualMs)));
    state.estimate = { programme: found.id, phase, progress, endsAt };

    const isOdd = anomalous && this.parts.programmes.learnedFrom >= ENOUGH_SEQUENCES;
    state.oddSince = isOdd ? (state.oddSince ?? time - waited / 3) : null;
    if (state.oddSince === null || time - state.oddSince < PERSISTENCE * this.usualMs) return;
    if (!this.parts.isAlarming(Math.max(...deviations.map(({ score }) => score)), time)) return;
    for (const kind of ['deviation', 'overdue'] as const) {
      const own = reasons.filter((_, at) => (deviations[at]?.kind === 'overdue') === (kind === 'overdue'));
      if (own.length > 0) this.alarm(kind, time, own);
    }
  }
}
