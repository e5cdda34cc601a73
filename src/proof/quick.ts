import type { Problem } from '../mean/dataset';
import { EARTH_RADIUS, toUnitVectors } from '../sequence/metrics';
import type { Space } from '../sequence/space';
import { inputVerticesAreBest, losslessCutting } from '../simplify/cut';
import { inputVertexCost } from '../simplify/input-vertices';
import { leastSquaresCost } from '../simplify/least-squares';
import { everyNth } from '../simplify/sketch';

/** Up to this length a sequence is simplified whole. */
export const WHOLE_POINTS = 500;
/** Far above the rounding in a sum of squares, and far below anything a user would notice. */
export const ROUNDING_MARGIN = 1 - 1e-10;
/** Metres by which rounding can move a point that is put on the sphere. */
const SPHERE_ROUNDING = 1e-8;

/** Chords are never longer than arcs, so least squares in space bounds the cost on the sphere. */
function chordCost(points: Float64Array, maxLength: number): number {
  const distance = EARTH_RADIUS * Math.sqrt(leastSquaresCost(toUnitVectors(points), 3, maxLength));
  return Math.max(distance - SPHERE_ROUNDING * Math.sqrt(points.length), 0) ** 2;
}

function simplificationBound(space: Space, points: Float64Array, maxLength: number): number {
  if (losslessCutting(space, points, maxLength)) return 0;
  if (space.isLeastSquares) return leastSquaresCost(points, space.dimension, maxLength);
  if (space.metric === 'haversine' && space.power === 2) return chordCost(points, maxLength);
  const cost = inputVertexCost(space, points, maxLength);
  return inputVerticesAreBest(space) ? cost : cost / 2 ** space.power;
}

/**
 * No sequence of `maxLength` vertices has a lower warping cost to `points`. A long sequence is dealt out into several
 * shorter ones. Any cutting of the whole cuts each of those, so their least costs add up to a bound, in linear time.
 */
function sequenceBound(space: Space, points: Float64Array, maxLength: number, wholePoints: number): number {
  const hands = Math.ceil(space.lengthOf(points) / wholePoints);
  if (hands === 1) return simplificationBound(space, points, maxLength);
  let bound = 0;
  for (let hand = 0; hand < hands; hand++)
    bound += simplificationBound(space, everyNth(space, points, hands, hand), maxLength);
  return bound;
}

/** For each sequence, the least that it adds to the cost: no centre is nearer to it than its own best simplification. */
export function sequenceFloors(problem: Problem, wholePoints: number = WHOLE_POINTS): Float64Array {
  const { space, series, weights, exponent, maxLength, work } = problem;
  return weights.map((weight, index) => {
    work.attend((series[index].length * maxLength * Math.min(space.lengthOf(series[index]), wholePoints)) / 4);
    return weight * (sequenceBound(space, series[index], maxLength, wholePoints) * ROUNDING_MARGIN) ** exponent;
  });
}

/** Holds for any number of centres. */
export function quickBound(problem: Problem, wholePoints?: number): number {
  return sequenceFloors(problem, wholePoints).reduce((total, floor) => total + floor, 0);
}
