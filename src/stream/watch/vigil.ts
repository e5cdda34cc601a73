// What does not happen: a machine that should have run by now, and a sensor that should have reported.
import * as v from 'valibot';
import { quantileBy } from '../calibration/bursts';
import type { Findings } from '../calibration/tuning';
import { finiteNumber } from '../snapshot';
import { spanInWords } from './sentences';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
/** Fewer than are kept must fill some hours, or they may be one morning's coffees. */
const RESTS = { least: 6, kept: 24, leastTotal: 3 * HOUR };
/** A machine that has twice rested for this long is run by people, who go on holiday. */
const NIGHT = 8 * HOUR;
/** Until its cycles have gone on for this long, a machine's regularity may be a day's work. */
const LEAST_WATCHED = 5 * HOUR;
const SILENCE = { least: 5 * MINUTE, most: 12 * HOUR, beats: 10, readings: 10 };
const RECORDS_LAST = 90 * 24 * HOUR;

/** The two longest spans of late, the longest first. One long span is a mishap, and two are a habit. */
const records = v.pipe(v.array(v.object({ span: finiteNumber, at: finiteNumber })), v.maxLength(2));
type Records = v.InferOutput<typeof records>;

function withRecord(known: Records, span: number, at: number): Records {
  if (known.length === 2 && span <= known[1].span && at - Math.min(known[0].at, known[1].at) < RECORDS_LAST)
    return known;
  const recent = known.filter((record) => at - record.at < RECORDS_LAST);
  return [...recent, { span, at }].sort((a, b) => b.span - a.span).slice(0, 2);
}

export const storedVigil = v.object({
  readings: finiteNumber,
  watched: finiteNumber,
  lastTime: finiteNumber,
  longestGaps: records,
  silenceTold: v.boolean(),
  /** Null while the machine runs, and before its first cycle. */
  restingSince: v.nullable(finiteNumber),
  rests: v.array(finiteNumber),
  longestRests: records,
  absenceTold: v.boolean(),
});

export interface Lapse {
  readonly kind: 'absent' | 'silent';
  readonly time: number;
  readonly reasons: string[];
}

const NO_LAPSES: readonly Lapse[] = [];

export class Vigil {
  state: v.InferOutput<typeof storedVigil> = {
    ...{ readings: 0, watched: 0, lastTime: 0, longestGaps: [], silenceTold: false },
    ...{ restingSince: null, rests: [], longestRests: [], absenceTold: false },
  };
  /** The gap before the next reading is not the sensor's: Node-RED was away, or its clock was set. */
  isBlind = false;
  private rest?: { readonly usual: number; readonly limit: number };
  private found?: Findings;

  constructor(private readonly silentSeconds: number | undefined) {}

  /** By the readings' clock, when something is amiss unless a reading comes first. */
  get dueAt(): number {
    return Math.min(this.silentAt, this.found?.onChange ? this.absentAt : Infinity);
  }

  /** What is amiss at `time`, with no reading since the last. */
  lapsesBy(time: number): Lapse[] {
    const { silentAt, absentAt, state } = this;
    const lapses: Lapse[] = [];
    // A sensor that should repeat itself and does not says nothing about its machine.
    if (absentAt <= time && (this.found?.onChange || absentAt <= state.lastTime)) {
      state.absenceTold = true;
      const { usual, limit } = this.restLimits();
      const reason = `has not run for ${spanInWords(limit / 1000)}; it usually rests for ${spanInWords(usual / 1000)}`;
      lapses.push({ kind: 'absent', time: absentAt, reasons: [reason] });
    }
    if (silentAt <= time) {
      state.silenceTold = true;
      const reason = `no readings for ${spanInWords((silentAt - state.lastTime) / 1000)}`;
      lapses.push({ kind: 'silent', time: silentAt, reasons: [reason] });
    }
    return lapses.sort((a, b) => a.time - b.time);
  }

  /** What went amiss in the gap before a reading. `isOwn` says that its time is not just its arrival. */
  lapsesBefore(time: number, isOwn: boolean): readonly Lapse[] {
    const { dueAt } = this;
    // Without times of the sensor's own, a gap that no timer has noticed is a clock that was set.
    this.isBlind ||= !isOwn && time > dueAt + 2 * MINUTE;
    return !this.isBlind && time >= dueAt ? this.lapsesBy(time) : NO_LAPSES;
  }

  /** Takes a reading's time, after `lapsesBefore`. */
  read(time: number, found: Findings | undefined): readonly Lapse[] {
    const { state, isBlind } = this;
    const gap = state.readings++ > 0 ? time - state.lastTime : 0;
    const isMissed = !found?.onChange && gap > SILENCE.beats * 1000 * (found?.interval ?? 0);
    if (!isBlind && gap > 0) {
      state.longestGaps = withRecord(state.longestGaps, gap, time);
      state.watched += gap;
    }
    // The machine may have run unseen.
    if (state.restingSince !== null && (gap < -MINUTE || (gap > SILENCE.least && (isBlind || isMissed))))
      state.restingSince = time;
    state.lastTime = time;
    state.silenceTold = this.isBlind = false;
    this.found = found;
    return this.absentAt <= time ? this.lapsesBy(time) : NO_LAPSES;
  }

  /** Learns the rests between the cycles of a past log. */
  recall(cycles: readonly { start: number; end: number }[]): void {
    cycles.slice(1).forEach(({ start, end }, at) => {
      this.addRest(start - cycles[at].end, start);
      this.state.watched += Math.max(0, end - cycles[at].end);
    });
  }

  started(time: number): void {
    const { restingSince } = this.state;
    if (restingSince !== null && time > restingSince) this.addRest(time - restingSince, time);
    this.state.restingSince = null;
  }

  finished(time: number): void {
    this.state.restingSince = time;
    this.state.absenceTold = false;
  }

  private addRest(span: number, at: number): void {
    const { state } = this;
    state.rests = [...state.rests, span].slice(-RESTS.kept);
    state.longestRests = withRecord(state.longestRests, span, at);
    this.rest = undefined;
  }

  /** Carries on from a restored `state`. */
  resume(found: Findings | undefined): void {
    [this.found, this.isBlind] = [found, true];
  }

  forgetRests(): void {
    [this.state.rests, this.state.longestRests, this.rest] = [[], [], undefined];
  }

  private get silentAt(): number {
    const { state, found, silentSeconds } = this;
    if (state.silenceTold || state.readings === 0 || silentSeconds === 0) return Infinity;
    if (silentSeconds !== undefined) return state.lastTime + 1000 * silentSeconds;
    // A plug that reports on change, or a tracker, needs a day to show how long it may say nothing.
    const isIrregular = !found || found.onChange || found.isRoute;
    if (state.readings < SILENCE.readings || (isIrregular && state.watched < 24 * HOUR)) return Infinity;
    const longest = state.longestGaps[isIrregular ? 0 : 1]?.span ?? 0;
    const limit = Math.max(SILENCE.least, 3 * longest, isIrregular ? 0 : SILENCE.beats * 1000 * found.interval);
    return limit > SILENCE.most && isIrregular ? Infinity : state.lastTime + limit;
  }

  private get absentAt(): number {
    const { restingSince, absenceTold, watched } = this.state;
    return restingSince === null || absenceTold || watched < LEAST_WATCHED
      ? Infinity
      : restingSince + this.restLimits().limit;
  }

  private restLimits(): { usual: number; limit: number } {
    if (this.rest) return this.rest;
    const { rests, longestRests } = this.state;
    const [short, usual, long] = [0.2, 0.5, 0.8].map((share) => quantileBy(rests, share, (rest) => rest));
    const habit = longestRests[1]?.span ?? 0;
    const areEnough =
      rests.length === RESTS.kept || (rests.length >= RESTS.least && rests.length * usual >= RESTS.leastTotal);
    const runsByItself = areEnough && long <= 2.5 * short && habit < NIGHT;
    return (this.rest = { usual, limit: runsByItself ? Math.max(3 * usual, 2 * habit) : Infinity });
  }
}
