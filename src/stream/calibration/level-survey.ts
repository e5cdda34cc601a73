// Where standby ends and work begins, from the levels alone. Every rule is a ratio, so the unit does not matter.
import * as v from 'valibot';
import { sum } from '../../base/sum';
import { finiteNumber } from '../snapshot';
import { LowWork } from './low-work';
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
/** Fewer readings than this above a level may be glitches. */
const LEAST_READINGS_AT_TOP = 3;
/** Until there are this many readings, the noise is unknown, and taken for this share of the level. */
const FIRST = { readings: 8, noise: 0.25 };
/** At most. A level that is only a step or two of the sensor may also flicker seldom, if it does so briefly. */
const FLICKER = { readingsARise: 40, readingsUp: 3.5, steps: 2.5, secondsUp: 30 };
/** Shares of the top. */
const OF_TOP = { leastWork: 0.01, mostStep: 0.04, faint: 0.05, mostStandby: 0.2, high: 0.5 };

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
  highSteps: v.exactOptional(Tally.packed),
  lowWork: v.exactOptional(LowWork.packed),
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
  private recent: number[] = [];
  private stay = { level: 0, seconds: 0 };
  private noise = 0;
  /** From each reading to the next, where they differ. */
  private steps = new Tally(1);
  /** The same, near the top. */
  private highSteps = new Tally(1);
  private lowWork = new LowWork();

  /** `known` is the last verdict. */
  add(level: number, seconds: number, known: Levels & { readonly quiet: number }): void {
    const { standby, top, threshold, edge = threshold } = known;
    const { recent, stay } = this;
    this.levels.add(level, seconds);
    if (recent.length > 0 && (level <= threshold || level - standby <= top / 2)) {
      let jitter = Infinity;
      for (const other of recent) jitter = Math.min(jitter, Math.abs(level - other));
      this.jitters.add(jitter, Math.min(seconds, LONGEST_JITTER_SECONDS));
      this.jitters.add(0, seconds - LONGEST_JITTER_SECONDS);
    }
    const before = recent.at(-1) ?? level;
    const high = Math.max(threshold, standby + OF_TOP.high * top);
    if (level !== before) this.steps.add(Math.abs(level - before), 1);
    if (level !== before && Math.min(level, before) > high) this.highSteps.add(Math.abs(level - before), 1);
    this.lowWork.add(level > high ? 'high' : level > edge ? 'low' : 'rest', seconds, known);
    if (recent.push(level) > RECENT_READINGS) recent.shift();

    const play = Math.max(this.noise, 0.3 * (stay.level - standby), (OF_TOP.leastWork / 2) * top);
    if (Math.abs(level - stay.level) > play) [stay.level, stay.seconds] = [level, 0];
    stay.seconds += seconds;
    this.stays.add(level, Math.min(seconds, stay.seconds - STAY_SECONDS));
  }

  /** `latest` is a level whose time is not known yet. `isRegular` says that the sensor reports by the clock. */
  verdict(latest: number, isRegular: boolean): Levels {
    const bins = this.levels.sorted();
    if (bins.length === 0) return { standby: latest, top: 0, threshold: latest + FIRST.noise * Math.abs(latest) };
    const noise = (this.noise = JITTERS_OF_NOISE * this.jitters.quantile(0.5) || 0);
    const standby = standbyOf(bins, this.levels.weight, noise);
    const top = topOver(bins, standby, noise);
    for (const tally of [this.levels, this.stays])
      tally.focusOn(standby, Math.max(noise, top / 500), Math.max(noise / 50, Math.min(noise / 4, top / 1000)));

    // All that has risen above the noise so far is its own tail.
    if (top < 1.5 * noise) return { standby, top, threshold: standby + 2 * noise };
    const readings = countOf(bins);
    if (isRegular && readings >= FIRST.readings && this.isFlicker(bins, standby, top))
      return { standby, top, threshold: standby + 3 * top };
    const digit = isRegular ? this.lastDigit() : 0;
    const least = Math.max(
      noise,
      OF_TOP.leastWork * top,
      digit <= OF_TOP.mostStep * top ? 1.5 * digit : 0,
      readings < FIRST.readings ? FIRST.noise * Math.abs(standby) : 0,
    );
    const stayed = quantileOf(between(this.stays.sorted(), -Infinity, standby + OF_TOP.mostStandby * top), 0.95);
    const margin = Math.max(least, 1.5 * (stayed - standby) || 0);
    // A machine that is simply on or off does nothing in between, so a fridge's lamp is no work.
    const halfway = OF_TOP.high * top;
    const lowLevel = quantileOf(between(bins, standby + margin, standby + halfway), 0.5) - standby;
    return halfway > margin && this.lowWork.isBesideTheWork(top, lowLevel < OF_TOP.faint * top)
      ? { standby, top, threshold: standby + halfway, edge: standby + margin }
      : { standby, top, threshold: standby + margin };
  }

  /** The least step, if it shows near the top too. Otherwise it may be a small load that is switched. */
  private lastDigit(): number {
    const least = this.steps.quantile(0);
    return this.highSteps.quantile(0) <= 2 * least ? least : 0;
  }

  /** The last digit of a standby goes up and down, and never stays up as work does. */
  private isFlicker(bins: readonly Bin[], standby: number, top: number): boolean {
    const rises = countOf(between(this.steps.sorted(), top / 2, Infinity)) / 2;
    const up = between(bins, standby + top / 2, Infinity);
    if (countOf(up) >= FLICKER.readingsUp * rises) return false;
    const isSlight = top <= FLICKER.steps * this.steps.quantile(0) && weightOf(up) < FLICKER.secondsUp * rises;
    return isSlight || rises > Math.max(2, countOf(bins) / FLICKER.readingsARise);
  }

  fade(): void {
    for (const tally of [this.levels, this.jitters, this.stays]) tally.fade();
  }

  pack(): object {
    const { levels, jitters, stays, recent, steps, stay, noise } = this;
    const tallies = { levels: levels.pack(), jitters: jitters.pack(), stays: stays.pack(), steps: steps.pack() };
    return {
      ...tallies,
      recent: [...recent],
      stay: { ...stay },
      noise,
      highSteps: this.highSteps.pack(),
      lowWork: this.lowWork.pack(),
    };
  }

  static readonly packed: v.GenericSchema<unknown, LevelSurvey> = v.pipe(
    storedSurvey,
    v.transform((stored) => Object.assign(new LevelSurvey(), stored)),
  );
}
