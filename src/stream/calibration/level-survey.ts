// Where standby ends and work begins, from the levels alone. Every rule is a ratio, so the unit does not matter.
import * as v from 'valibot';
import { sum } from '../../base/sum';
import { finiteNumber } from '../snapshot';
import { type Bin, quantileOf, Tally } from './tally';

const DAY = 86_400;
/** A reading's jitter is its distance to the nearest of this many before it, so that switching is none. */
const RECENT_READINGS = 4;
/** About four standard deviations of noise, and more than the width of even noise. */
const JITTERS_OF_NOISE = 12;
/** A longer silence shows that the level stood still. */
const LONGEST_JITTER_SECONDS = 600;
/** Programmes seldom hold one low level for longer. Displays and timers do. */
const STAY_SECONDS = 2700;
/** A low level that often lasts this long is a phase, such as a dryer's cooling. The share is of all the time at work. */
const LOW_PHASE = { seconds: 120, share: 0.02 };
/** Fewer readings than this above a level may be glitches. */
const LEAST_READINGS_AT_TOP = 3;
/** Until there are this many readings, the noise is unknown, and taken for this share of the level. */
const FIRST = { readings: 8, noise: 0.25 };
/** Before this, the machine may have shown only its first phase. */
const LEAST_RISES = 3;
/** At most. */
const FLICKER = { readingsARise: 40, readingsUp: 3.5 };
/** Shares of the top. */
const OF_TOP = { leastWork: 0.01, mostStandby: 0.2, singleLevel: 0.5 };

export interface Levels {
  readonly standby: number;
  /** The level, over standby, at which most of the work is done. 0 while there has been none. */
  readonly top: number;
  readonly threshold: number;
  /** Where the threshold is well above the standby: over this, a reading next to the work has caught a part of it. */
  readonly edge?: number;
}

const between = (bins: readonly Bin[], low: number, high: number): Bin[] =>
  bins.filter(({ value }) => value > low && value <= high);

const weightOf = (bins: readonly Bin[]): number => sum(bins.map(({ weight }) => weight));

const countOf = (bins: readonly Bin[]): number => bins.reduce((total, { count }) => total + count, 0);

function topOver(bins: readonly Bin[], standby: number, noise: number): number {
  const above = between(bins, standby + noise, Infinity);
  let readings = 0;
  const sure = above.findLastIndex(({ count }) => (readings += count) >= LEAST_READINGS_AT_TOP);
  // More than by energy, so that a toaster's minutes outweigh a display's days.
  const weighted = (sure < 0 ? above : above.slice(0, sure + 1)).map(({ value, weight }) => ({
    value: value - standby,
    weight: weight * (value - standby) ** 1.5,
  }));
  return quantileOf(weighted, 0.5) || 0;
}

function standbyOf(bins: readonly Bin[], seconds: number, noise: number): number {
  // In its first hours a stream may have seen only a moment of rest.
  const share = 0.1 * Math.min(1, seconds / DAY);
  const [lowest, low, high] = [share / 5, share, 0.98].map((each) => quantileOf(bins, each));
  const step = low - lowest;
  const seldomRests = step > noise && step > (high - lowest) / 2 && topOver(bins, low, noise) < 20 * step;
  const floor = seldomRests ? lowest : low;
  return noise > 0 ? quantileOf(between(bins, floor - noise, floor + noise), 0.5) || floor : floor;
}

const storedSurvey = v.object({
  levels: Tally.packed,
  jitters: Tally.packed,
  stays: Tally.packed,
  phases: v.exactOptional(Tally.packed),
  recent: v.array(finiteNumber),
  stay: v.object({ level: finiteNumber, seconds: finiteNumber }),
  noise: finiteNumber,
  steps: Tally.packed,
});

export class LevelSurvey {
  private levels = new Tally(5);
  private jitters = new Tally(1);
  /** The levels that were held for long. */
  private stays = new Tally(2);
  /** Those that were held for as long as a phase. */
  private phases = new Tally(2);
  private recent: number[] = [];
  private stay = { level: 0, seconds: 0 };
  private noise = 0;
  /** From each reading to the next, where they differ. */
  private steps = new Tally(1);

  /** `known` is the last verdict. */
  add(level: number, seconds: number, { standby, top, threshold }: Levels): void {
    const { recent, stay } = this;
    this.levels.add(level, seconds);
    if (recent.length > 0 && (level <= threshold || level - standby <= top / 2)) {
      let jitter = Infinity;
      for (const other of recent) jitter = Math.min(jitter, Math.abs(level - other));
      this.jitters.add(jitter, Math.min(seconds, LONGEST_JITTER_SECONDS));
      this.jitters.add(0, seconds - LONGEST_JITTER_SECONDS);
    }
    const step = Math.abs(level - (recent.at(-1) ?? level));
    if (step > 0) this.steps.add(step, 1);
    if (recent.push(level) > RECENT_READINGS) recent.shift();

    const play = Math.max(this.noise, 0.3 * (stay.level - standby), (OF_TOP.leastWork / 2) * top);
    if (Math.abs(level - stay.level) > play) [stay.level, stay.seconds] = [level, 0];
    stay.seconds += seconds;
    this.stays.add(level, Math.min(seconds, stay.seconds - STAY_SECONDS));
    this.phases.add(level, Math.min(seconds, stay.seconds - LOW_PHASE.seconds));
  }

  /** `latest` is a level whose time is not known yet. `isRegular` says that the sensor reports by the clock. */
  verdict(latest: number, isRegular: boolean): Levels {
    const bins = this.levels.sorted();
    if (bins.length === 0) return { standby: latest, top: 0, threshold: latest + FIRST.noise * Math.abs(latest) };
    const noise = (this.noise = JITTERS_OF_NOISE * this.jitters.quantile(0.5) || 0);
    const standby = standbyOf(bins, this.levels.weight, noise);
    const top = topOver(bins, standby, noise);
    for (const tally of [this.levels, this.stays, this.phases])
      tally.focusOn(standby, Math.max(noise, top / 500), Math.max(noise / 50, Math.min(noise / 4, top / 1000)));

    // All that has risen above the noise so far is its own tail.
    if (top < 1.5 * noise) return { standby, top, threshold: standby + 2 * noise };
    const readings = countOf(bins);
    const rises = countOf(between(this.steps.sorted(), top / 2, Infinity)) / 2;
    // The last digit of a standby goes up and down all the time, and never stays up as work does.
    const isFlicker =
      rises > Math.max(2, readings / FLICKER.readingsARise) &&
      countOf(between(bins, standby + top / 2, Infinity)) < FLICKER.readingsUp * rises;
    if (isRegular && isFlicker && readings >= FIRST.readings) return { standby, top, threshold: standby + 3 * top };
    const least = Math.max(
      noise,
      OF_TOP.leastWork * top,
      readings < FIRST.readings ? FIRST.noise * Math.abs(standby) : 0,
    );
    const stayed = quantileOf(between(this.stays.sorted(), -Infinity, standby + OF_TOP.mostStandby * top), 0.95);
    const margin = Math.max(least, 1.5 * (stayed - standby) || 0);
    // A machine that is simply on or off does nothing in between, so a fridge's lamp is no work.
    const work = between(bins, standby + margin, Infinity);
    const lowWork = quantileOf(work, 0.1) - standby;
    const halfway = Math.min(lowWork, top) / 2;
    const lowPhases = between(this.phases.sorted(), standby + margin, standby + halfway);
    const isOnOrOff =
      rises >= LEAST_RISES &&
      lowWork >= OF_TOP.singleLevel * top &&
      weightOf(lowPhases) <= LOW_PHASE.share * weightOf(work);
    return isOnOrOff && halfway > margin
      ? { standby, top, threshold: standby + halfway, edge: standby + margin }
      : { standby, top, threshold: standby + margin };
  }

  fade(): void {
    for (const tally of [this.levels, this.jitters, this.stays, this.phases]) tally.fade();
  }

  pack(): object {
    const { levels, jitters, stays, recent, steps, stay, noise } = this;
    const tallies = { levels: levels.pack(), jitters: jitters.pack(), stays: stays.pack(), steps: steps.pack() };
    return { ...tallies, recent: [...recent], stay: { ...stay }, noise, phases: this.phases.pack() };
  }

  static readonly packed: v.GenericSchema<unknown, LevelSurvey> = v.pipe(
    storedSurvey,
    v.transform((stored) => Object.assign(new LevelSurvey(), stored)),
  );
}
