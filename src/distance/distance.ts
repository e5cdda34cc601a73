import { finiteCost } from '../errors';
import { runsOnKernel } from '../kernel/kernel';
import { traceWarping, warpingCost } from '../kernel/pair';
import { pairOf } from '../kernel/warping';
import type { Alignment } from '../results';
import { place } from '../sequence/place';
import type { Sequence } from '../sequence/sequence';
import type { Space } from '../sequence/space';
import type { DistanceSettings } from '../settings';

/** Keeps the rounding in `cutoff ** power` from stopping a distance that is just within the cutoff. */
const CUTOFF_SLACK = 1 + 1e-12;
const WORTH_A_CEILING = 64;

/**
 * A cost that the best warping cannot exceed, so that the kernel can skip the cells above it: that of stretching the
 * shorter sequence evenly, which is within every band. It pays only for long sequences of one channel.
 */
function ceilingFor(space: Space, shorter: Float64Array, longer: Float64Array): number {
  if (space.dimension > 1 || shorter.length < WORTH_A_CEILING || !runsOnKernel(space)) return Infinity;
  const length = space.lengthOf(longer);
  const pace = space.lengthOf(shorter) / length;
  let cost = 0;
  for (let column = 0; column < length; column++)
    cost += space.cost(shorter, (pace * (column + 0.5)) | 0, longer, column);
  return cost;
}

/** The p-DTW distance, or infinity if it is above `cutoff`. O(nm) time, O(n + m) memory. */
export function distanceBetween(a: Sequence, b: Sequence, settings: DistanceSettings): number {
  const { space, series } = place([a, b], settings);
  const { band, cutoff = Infinity } = settings;
  const shorter = series[0].length <= series[1].length ? 0 : 1;
  const cost = warpingCost(
    pairOf(space, series[shorter], series[1 - shorter], band),
    Math.min(space.raise(cutoff), ceilingFor(space, series[shorter], series[1 - shorter])) * CUTOFF_SLACK,
  );
  const distance = space.root(cutoff === Infinity ? finiteCost(cost) : cost);
  return distance > cutoff ? Infinity : distance;
}

/** The distance and a warping that has it. O(nm) time, O(n + m) memory. */
export function alignSequences(a: Sequence, b: Sequence, settings: DistanceSettings): Alignment {
  const { space, series, dropped } = place([a, b], settings);
  const ranges = new Int32Array(2 * space.lengthOf(series[0]));
  const cost = traceWarping(pairOf(space, series[0], series[1], settings.band), ranges);
  const path: Alignment['path'] = [];
  for (let row = 0; 2 * row < ranges.length; row++) {
    for (let column = ranges[2 * row]; column <= ranges[2 * row + 1]; column++) path.push([row, column]);
  }
  return { distance: space.root(cost), path, dropped };
}
