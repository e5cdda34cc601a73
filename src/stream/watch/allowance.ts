// How much of what is odd is worth an alarm. A machine that runs all day meets doors, weather and defrosting, and at
// dozens of cycles a day, even one odd in fifty would cry wolf.
import { ANOMALOUS_SCORE } from '../../template/judging/finding';
import { median } from '../../template/measuring/quantiles';
import type { Cycle } from './memory/cycle';

const HOUR = 3_600_000;
/** It runs all day if its cycles usually start this soon after each other, and it has not rested for longer than that. */
const BUSY = { period: 1.5 * HOUR, longestRest: 6 * HOUR };
/** Whatever it has got over, a cycle this many times as long as all before it is told. */
const OUTLASTING = 1.5;

export interface Allowance {
  /** A cycle is told if its score is higher, or if it has run for more milliseconds. */
  readonly score: number;
  readonly length: number;
}

export const NO_ALLOWANCE: Allowance = { score: 0, length: 0 };

const isOdd = ({ verdict, mark }: Cycle): boolean => mark !== 'sound' && (verdict === 'unusual' || verdict === 'new');

function isBusy(cycles: readonly Cycle[]): boolean {
  const periods = cycles.slice(1).map(({ start }, at) => start - cycles[at].start);
  const rests = cycles.slice(1).map(({ start }, at) => start - cycles[at].end);
  return periods.length > 0 && median(periods) <= BUSY.period && Math.max(...rests) <= BUSY.longestRest;
}

/** For the cycle that follows these. A busy machine may be odd for as many cycles in a row as it has got over before. */
export function allowanceAfter(history: readonly Cycle[]): Allowance {
  const cycles = history.toSorted((a, b) => a.start - b.start);
  if (!isBusy(cycles)) return NO_ALLOWANCE;
  let [streak, healed] = [0, 0];
  for (const cycle of cycles.filter(({ mark }) => mark !== 'faulty')) {
    if (isOdd(cycle)) streak++;
    else [streak, healed] = [0, Math.max(healed, streak)];
  }
  if (streak >= Math.max(healed, 1)) return NO_ALLOWANCE;
  const length = OUTLASTING * Math.max(...cycles.map(({ start, end }) => end - start));
  return { score: healed > 0 ? Infinity : 2 * ANOMALOUS_SCORE, length };
}
