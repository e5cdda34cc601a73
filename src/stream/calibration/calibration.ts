import * as v from 'valibot';
import { convertUnit } from '../../input/cells/units';
import type { State } from '../../sequence/sequence';
import { finiteNumber, parseStored, storedState } from '../snapshot';
import { BurstLog, durationOf, joined } from './bursts';
import { type Beat, Cadence } from './cadence';
import { type Levels, LevelSurvey } from './level-survey';
import { RestingStates } from './resting-states';
import { LEAST_QUIET_SECONDS, rhythmOf } from './rhythm';
import { type Findings, type Tunable, type Tuning, tuningOf } from './tuning';

/** A verdict is due after each of the first readings, and then ever more seldom. A start or a stop brings one too. */
const VERDICTS = { first: 64, early: 4096, earlyEvery: 64, laterEvery: 512 };
const MOST_BURSTS = 128;
const GLITCH_TOPS = 50;
const FADE_SECONDS = 30 * 86_400;
/** Of a silence in a sensor that reports by the clock, only this much counts. The rest is an outage. */
const LONGEST_COUNTED_SECONDS = 1800;
/** In m/s: above a standing receiver's drift, and no more than a brisk walk. A stop at the lights is no rest. */
const ROUTE = { leastSpeed: 0.5, mostSpeed: 1.5, leastQuiet: 240 };
/** A plug's last digit is up to about 2 W, and no machine works on so little. */
const LEAST_WATTS = 3;
const STATE_LEVELS: Levels = { standby: 0, top: 1, threshold: 0.5 };
/** Powers of larger levels would overflow. */
const LARGEST_LEVEL = 1e100;

/** What a calibration needs to know of a reading. */
export interface Observation {
  /** Epoch milliseconds. */
  readonly time: number;
  readonly level: number;
  /** In place of a level. */
  readonly state?: State;
  readonly unit?: string;
  readonly isRoute: boolean;
}

const storedCalibration = v.object({
  survey: LevelSurvey.packed,
  cadence: Cadence.packed,
  states: RestingStates.packed,
  bursts: BurstLog.packed,
  now: finiteNumber,
  fadedAt: finiteNumber,
  readings: finiteNumber,
  last: v.object({
    time: finiteNumber,
    level: finiteNumber,
    state: v.optional(storedState),
    unit: v.optional(v.string()),
    isRoute: v.boolean(),
    active: v.boolean(),
  }),
  found: v.object({
    ...v.entriesFromList(
      ['standby', 'top', 'threshold', 'interval', 'quiet', 'promptQuiet', 'seconds', 'sureSeconds'],
      finiteNumber,
    ),
    ...v.entriesFromList(['onChange', 'strokes', 'isRoute'], v.boolean()),
    edge: v.optional(finiteNumber),
    blip: v.object({ energy: finiteNumber, seconds: finiteNumber }),
  }),
});

/** Works out one stream's "auto" settings as its readings come, in bounded memory and from the readings alone. */
export class Calibration {
  tuning: Tuning;
  found?: Findings;
  /** The seconds observed. It does not run backwards when the readings' times do. */
  now = 0;
  private survey = new LevelSurvey();
  private cadence = new Cadence();
  private states = new RestingStates();
  private bursts = new BurstLog();
  private fadedAt = 0;
  private readings = 0;
  private last?: Observation & { readonly active: boolean };

  /** `whole` has seen all of a log, which is gone through once more with its levels, for the rests. */
  constructor(
    private readonly settings: Tunable,
    private readonly whole?: Calibration,
  ) {
    if (whole) [this.survey, this.cadence, this.states] = [whole.survey, whole.cadence, whole.states];
    this.tuning = tuningOf(settings);
  }

  isActive(observation: Observation): boolean {
    const { threshold } = this.settings;
    if (observation.state !== undefined) return this.levelOf(observation) > STATE_LEVELS.threshold;
    return (
      observation.level >
      (threshold === 'auto' ? ((this.found ?? this.whole?.found)?.threshold ?? Infinity) : threshold)
    );
  }

  /** Returns whether the reading is active. */
  observe(observation: Observation): boolean {
    const { time, state, unit, isRoute } = observation;
    const level = this.levelOf(observation);
    if (Number.isNaN(level)) return false;
    const { last, found } = this;
    const active = this.isActive(observation);
    const seconds = last ? Math.max(0, time - last.time) / 1000 : 0;
    // A speed is that of the way to its fix. Any other level holds from its reading on.
    if (last && found) this.account(isRoute ? { ...last, level, active } : last, seconds, found);
    if (last && !this.whole) this.cadence.add(seconds, last.active, active);
    const hasTurned = active !== last?.active || seconds > this.tuning.quietSeconds;
    // In place, as a new object would live just long enough to burden the collector.
    this.last = Object.assign(last ?? {}, { time, level, state, unit, isRoute, active });

    const count = ++this.readings;
    const isDue =
      count < VERDICTS.first || count % (count < VERDICTS.early ? VERDICTS.earlyEvery : VERDICTS.laterEvery) === 0;
    if (this.whole ? count === 1 : isDue || hasTurned) this.conclude();
    return active;
  }

  /** Brings `found` and `tuning` up to date. */
  conclude(): void {
    const { last, settings, whole, now } = this;
    if (!last) return;
    const { isRoute } = last;
    const beat = this.cadence.beat();
    const levels = whole?.found ?? this.levelsAfter(last, beat);
    // What passed for work before the machine first ran was noise, and what is far above all work is a glitch.
    const least = settings.threshold === 'auto' ? (levels.threshold - levels.standby) / 2 : 0;
    const bursts = this.bursts.all().filter((burst) => {
      const level = burst.energy / durationOf(burst);
      return level >= least && level <= GLITCH_TOPS * levels.top;
    });
    const interval = beat.onChange && !isRoute ? 0 : beat.interval;
    const leastQuiet = Math.max(isRoute ? ROUTE.leastQuiet : LEAST_QUIET_SECONDS, 1.5 * interval);
    const quiet = settings.quietSeconds === 'auto' ? undefined : Math.min(settings.quietSeconds, Number.MAX_VALUE);
    const rhythm = rhythmOf({ bursts, now, leastQuiet, quiet, isWhole: whole !== undefined });
    const { standby, top, threshold, edge } = levels;
    this.found = { standby, top, threshold, edge, ...beat, ...rhythm, isRoute };
    this.tuning = tuningOf(settings, whole ? { ...this.found, promptQuiet: rhythm.quiet } : this.found);
  }

  pack(): object {
    const { survey, cadence, states, bursts, now, fadedAt, readings, last, found } = this;
    const parts = {
      survey: survey.pack(),
      cadence: cadence.pack(),
      states: states.pack(),
      bursts: this.thinned(bursts).pack(),
    };
    return { ...parts, now, fadedAt, readings, last: last && { ...last }, found };
  }

  /** Throws an InputError unless `pack` made the data. */
  static unpack(settings: Tunable, data: unknown): Calibration {
    const calibration = Object.assign(new Calibration(settings), parseStored(storedCalibration, data));
    calibration.tuning = tuningOf(settings, calibration.found);
    return calibration;
  }

  private levelOf({ level, state }: Observation): number {
    return state === undefined ? Math.max(-LARGEST_LEVEL, Math.min(level, LARGEST_LEVEL)) : this.states.levelOf(state);
  }

  private levelsAfter({ level, state, unit, isRoute }: Observation, { onChange }: Beat): Levels {
    if (state !== undefined) return STATE_LEVELS;
    const levels = this.survey.verdict(level, !onChange && !isRoute);
    if (!isRoute) {
      const least = levels.standby + ((unit && convertUnit(LEAST_WATTS, 'W', unit)) || 0);
      const { threshold, edge } = levels;
      return { ...levels, threshold: Math.max(threshold, least), edge: edge && Math.max(edge, least) };
    }
    return {
      top: levels.top,
      standby: 0,
      threshold: Math.min(Math.max(levels.threshold, ROUTE.leastSpeed), ROUTE.mostSpeed),
    };
  }

  private account(held: Observation & { readonly active: boolean }, gap: number, found: Findings): void {
    const { level, state, active } = held;
    const isOutage = !found.onChange && !found.isRoute && gap > 3 * found.interval;
    const seconds = isOutage ? Math.min(gap, LONGEST_COUNTED_SECONDS) : gap;
    const isLost = active && gap > this.tuning.silenceSeconds;
    if (!this.whole && state !== undefined) this.states.add(state, seconds);
    else if (!this.whole && !isLost) this.survey.add(level, seconds, found);
    if (active && !isLost) this.addWork(seconds, Math.max(0, level - found.standby) * seconds);
    this.now += seconds;

    // Only work makes it forget, so a machine that stands still for months is still known.
    if (!active || this.now - this.fadedAt < FADE_SECONDS) return;
    this.fadedAt = this.now;
    this.survey.fade();
    this.cadence.fade();
  }

  private addWork(seconds: number, energy: number): void {
    this.bursts.add(this.now, seconds, energy);
    if (!this.whole) this.bursts = this.thinned(this.bursts);
  }

  /** Flicker gives way first, so that the list reaches back over many cycles. */
  private thinned(log: BurstLog): BurstLog {
    if (log.length <= MOST_BURSTS || !this.found) return log;
    const bursts = this.found.strokes ? log.all() : joined(log.all(), this.found.quiet / 2);
    return new BurstLog(bursts.slice(-0.75 * MOST_BURSTS));
  }
}
