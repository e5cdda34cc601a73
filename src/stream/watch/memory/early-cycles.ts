// A machine's first cycles are cut before its levels are known. These rules tell in hindsight which went wrong.
import { InputError } from '../../../base/errors';
import { ENOUGH_SEQUENCES } from '../../../template/template';
import { areThousandfold, UNIT_ADVICE } from '../../../template/units';
import type { Levels } from '../../calibration/level-survey';
import type { Cycle } from './cycle';
import { sequenceOf } from './stored-shape';

/** A machine's first real cycle shows up the earlier ones as noise, if they are this much weaker. */
const NOISE_SHARE = 0.05;
const MOST_RESTING_SHARE = 0.15;

export function isNoiseBeside(old: Cycle, { peak }: Cycle, { standby, threshold }: Omit<Levels, 'top'>): boolean {
  if (peak === null || old.peak === null || old.mark) return false;
  return old.peak <= Math.min(threshold, standby + NOISE_SHARE * (peak - standby));
}

/** Throws if what was taken for noise is more likely the same work, from a log in another unit. */
export function assertSameUnit(noise: readonly Cycle[], { peak, start, end }: Cycle): void {
  const isLike = (old: Cycle): boolean =>
    areThousandfold(peak ?? NaN, old.peak ?? NaN) && old.end - old.start > (end - start) / 3;
  if (noise.filter(isLike).length < ENOUGH_SEQUENCES) return;
  throw new InputError(
    `The cycle is a thousand times as high as the ${noise.length} before it, which are forgotten. ${UNIT_ADVICE}.`,
  );
}

/** Whether much of a cycle of one channel lies before its first level above the threshold, or after its last. */
export function restsAtItsEnds(cycle: Cycle, threshold: number): boolean {
  if (cycle.peak === null) return false;
  const { values, dimension } = sequenceOf(cycle);
  if (dimension > 1) return false;
  const isWork = (value: number): boolean => value > threshold;
  const [first, last] = [values.findIndex(isWork), values.findLastIndex(isWork)];
  // A step at each end may have caught only part of the work.
  return first < 0 || first + (values.length - 1 - last) - 2 > MOST_RESTING_SHARE * values.length;
}
