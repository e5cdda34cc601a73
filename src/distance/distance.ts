import { finiteCost } from '../base/errors';
import { type ReadSettings, toPlainScratch } from '../input/read';
import { forEachPair, type Pair, pairOf, traceWarping, warpingCost } from '../kernel';
import type { DistanceSettings } from '../options/algorithm-settings';
import { place } from '../sequence/place';
import type { ReadCount, Sequence } from '../sequence/sequence';
import { Space } from '../sequence/space';
import { haveSameCourse, LEAST_TRUSTED_COST, underflowError } from '../sequence/underflow';

export interface Alignment extends ReadCount {
  distance: number;
  path: [indexInA: number, indexInB: number][];
}

/** Keeps the rounding in `cutoff ** power` from stopping a distance that is just within the cutoff. */
const CUTOFF_SLACK = 1 + 1e-12;

/** A cost that no distance of at most `distance` exceeds. */
export function costWithin(space: Space, distance: number): number {
  return space.raise(distance) * CUTOFF_SLACK;
}

/** The distance of a pair from its warping cost, unless that has underflowed. */
export function trustedDistance(pair: Pair, cost: number): number {
  const { space, rows, columns } = pair;
  if (cost >= LEAST_TRUSTED_COST) return space.root(cost);
  // A band may keep apart the points that are the same.
  const isBanded = pair.low > -space.lengthOf(rows) || pair.high < space.lengthOf(columns);
  const differs =
    isBanded && space.isLinear
      ? warpingCost({ ...pair, space: new Space('chebyshev', space.dimension, 1) }) > 0
      : !haveSameCourse(space, rows, columns);
  if (differs) throw underflowError(`power ${space.power}`);
  return 0;
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export function distanceIn(
  space: Space,
  a: Float64Array,
  b: Float64Array,
  { band, cutoff = Infinity }: Partial<DistanceSettings> = {},
): number {
  if (space.metric !== 'custom' && areEqual(a, b)) return 0;
  const pair = a.length <= b.length ? pairOf(space, a, b, band) : pairOf(space, b, a, band);
  const cost = warpingCost(pair, costWithin(space, cutoff));
  const distance = trustedDistance(pair, cutoff === Infinity ? finiteCost(cost) : cost);
  return distance > cutoff ? Infinity : distance;
}

/** The p-DTW distance, or infinity if it is above `cutoff`. O(nm) time, O(n + m) memory. */
export function distanceBetween(a: Sequence, b: Sequence, settings: DistanceSettings): number {
  const { space, series } = place([a, b], settings);
  return distanceIn(space, series[0], series[1], settings);
}

let last = { metric: 'euclidean', space: new Space('euclidean', 1, 2) };

/** The same for plain arrays, where reading them is all the checking that they need. Undefined for anything else. */
export function plainDistance(a: unknown, b: unknown, settings: DistanceSettings & ReadSettings): number | undefined {
  const { metric = 'euclidean', power, normalize } = settings;
  if (
    typeof metric === 'function' ||
    metric === 'haversine' ||
    metric === 'discrete' ||
    power > 2 ||
    normalize !== 'none'
  )
    return undefined;
  const first = toPlainScratch(a, settings);
  const second = first && toPlainScratch(b, settings);
  if (!first || first.dimension !== second?.dimension) return undefined;
  if (last.metric !== metric || last.space.dimension !== first.dimension || last.space.power !== power)
    last = { metric, space: new Space(metric, first.dimension, power) };
  return distanceIn(last.space, first.values, second.values, settings);
}

/** The distance of every pair. O(n²m²) time for n sequences of m points. */
export function distanceTable(sequences: readonly Sequence[], settings: DistanceSettings): number[][] {
  const placed = place(sequences, settings);
  const table = sequences.map(() => new Array<number>(sequences.length).fill(0));
  forEachPair(placed, settings.band, (one, other, cost) => {
    const pair = pairOf(placed.space, placed.series[one], placed.series[other], settings.band);
    table[one][other] = table[other][one] = trustedDistance(pair, finiteCost(cost));
  });
  return table;
}

/** The distance and a warping that has it. O(nm) time, O(n + m) memory. */
export function alignSequences(a: Sequence, b: Sequence, settings: DistanceSettings): Alignment {
  const { space, series, dropped } = place([a, b], settings);
  const ranges = new Int32Array(2 * space.lengthOf(series[0]));
  const pair = pairOf(space, series[0], series[1], settings.band);
  const distance = trustedDistance(pair, traceWarping(pair, ranges));
  const path: Alignment['path'] = [];
  for (let row = 0; 2 * row < ranges.length; row++) {
    for (let column = ranges[2 * row]; column <= ranges[2 * row + 1]; column++) path.push([row, column]);
  }
  return { distance, path, dropped };
}
