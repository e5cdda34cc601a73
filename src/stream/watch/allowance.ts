// How much of what is odd is worth an alarm. A fridge meets doors, weather and defrosting, and at dozens of cycles a
// day, even one odd in fifty would cry wolf. A machine with a programme has no such excuse, however busy it is.
import { ANOMALOUS_SCORE } from '../../template/judging/finding';
import { median, quantile } from '../../template/measuring/quantiles';
import { channelOf } from '../../template/measuring/signal';
import type { Cycle } from './memory/cycle';
import { sequenceOf } from './memory/stored-shape';

const HOUR = 3_600_000;
/** It runs all day if its cycles usually start this soon after each other, and it has not rested for longer than that. */
const BUSY = { period: 1.5 * HOUR, longestRest: 6 * HOUR };
/** Without this share of the time at each end, which takes an inrush out, the levels are within this factor. */
const ONE_LEVEL = { trimmed: 0.1, factor: 2 };
/** Whatever it has got over, a cycle this many times as long as all sound ones is told. */
const OUTLASTING = 1.5;

export interface Allowance {
  /** A cycle is told if its score is higher, or if it has run for more milliseconds. */
  readonly score: number;
  readonly length: number;
}

const NO_ALLOWANCE: Allowance = { score: 0, length: 0 };

const isOdd = ({ verdict, mark }: Cycle): boolean => mark !== 'sound' && (verdict === 'unusual' || verdict === 'new');

function isBusy(cycles: readonly Cycle[]): boolean {
  const periods = cycles.slice(1).map(({ start }, at) => start - cycles[at].start);
  const rests = cycles.slice(1).map(({ start }, at) => start - cycles[at].end);
  return periods.length > 0 && median(periods) <= BUSY.period && Math.max(...rests) <= BUSY.longestRest;
}

function isAtOneLevel(cycle: Cycle): boolean {
  const { values, dimension, states, geographic } = sequenceOf(cycle);
  if (states || geographic) return false;
  const levels = channelOf(values, dimension, 0).map(Math.abs);
  return quantile(levels, 1 - ONE_LEVEL.trimmed) <= ONE_LEVEL.factor * quantile(levels, ONE_LEVEL.trimmed);
}

/** For the cycle that follows these. A fridge may be odd for as many cycles in a row as it has got over before. */
export function allowanceAfter(history: readonly Cycle[]): Allowance {
  const cycles = history.toSorted((a, b) => a.start - b.start);
  const unmarked = cycles.filter(({ mark }) => mark !== 'faulty');
  const sound = unmarked.filter((cycle) => !isOdd(cycle));
  if (!isBusy(cycles) || 2 * sound.filter(isAtOneLevel).length <= sound.length) return NO_ALLOWANCE;
  let [streak, healed] = [0, 0];
  for (const cycle of unmarked) {
    if (isOdd(cycle)) streak++;
    else [streak, healed] = [0, Math.max(healed, streak)];
  }
  if (streak >= Math.max(healed, 1)) return NO_ALLOWANCE;
  const length = OUTLASTING * Math.max(...sound.map(({ start, end }) => end - start));
  return { score: healed > 0 ? Infinity : 2 * ANOMALOUS_SCORE, length };
}
