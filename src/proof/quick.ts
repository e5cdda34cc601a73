import { sum } from '../base/sum';
import type { Problem } from '../fit/problem';
import { CHORD_SPACE, hasChords, toChords } from '../sequence/chords';
import type { Space } from '../sequence/space';
import { inputVerticesAreBest, losslessCutting } from '../simplify/cut';
import { inputVertexCost } from '../simplify/input-vertices';
import { leastSquaresCost } from '../simplify/least-squares';
import { everyNth } from '../simplify/sketch';

/** Up to this length a sequence is simplified whole. */
export const WHOLE_POINTS = 500;
/** Far above the rounding in a sum of squares, and far below anything a user would notice. */
export const ROUNDING_MARGIN = 1 - 1e-10;
const UNEVEN_HANDS = 1.25;
/** Metres by which rounding can move a point that is put on the sphere. */
const SPHERE_ROUNDING = 1e-8;

/** Chords are never longer than arcs, so a sum of `terms` squared chords bounds the cost on the sphere. */
export function onSphere(chordCost: number, terms: number): number {
  return Math.max(Math.sqrt(chordCost) - SPHERE_ROUNDING * Math.sqrt(2 * terms), 0) ** 2;
}

function simplificationBound(space: Space, points: Float64Array, maxLength: number, ceiling: number): number {
  if (losslessCutting(space, points, maxLength)) return 0;
  if (space.isLeastSquares) return leastSquaresCost(points, space.dimension, maxLength, ceiling);
  if (hasChords(space))
    return onSphere(
      leastSquaresCost(toChords(points), CHORD_SPACE.dimension, maxLength, ceiling),
      space.lengthOf(points),
    );
  const factor = inputVerticesAreBest(space) ? 1 : 2 ** space.power;
  return inputVertexCost(space, points, maxLength, factor * ceiling) / factor;
}

export interface Shortcuts {
  /** Longer sequences get a cheaper bound. */
  readonly wholePoints?: number;
  /** Warping costs that some centres reach. No bound can be above them, so the search for it need not look there. */
  readonly reached?: Float64Array;
}

/**
 * For each sequence, the least that it adds to the cost: no centre is nearer to it than its own best simplification.
 * A long sequence is dealt out into several shorter ones. Any cutting of the whole cuts each of those, so their least
 * costs add up to a bound, in linear time.
 */
export function sequenceFloors(
  problem: Problem,
  { wholePoints = WHOLE_POINTS, reached }: Shortcuts = {},
): Float64Array {
  const { space, series, weights, exponent, maxLength, work } = problem;
  return weights.map((weight, index) => {
    const points = series[index];
    const length = space.lengthOf(points);
    const hands = length <= wholePoints ? 1 : Math.ceil(length / (wholePoints / 2));
    // Any ceiling gives a true bound. One that a hand's share of the cost seldom reaches loses next to nothing.
    const ceiling = (reached?.[index] ?? Infinity) * Math.min(1, UNEVEN_HANDS / hands);
    let bound = 0;
    for (let hand = 0; hand < hands; hand++) {
      const dealt = hands === 1 ? points : everyNth(space, points, hands, hand);
      bound += simplificationBound(space, dealt, maxLength, ceiling);
      work.attend(space.lengthOf(dealt) * dealt.length);
    }
    return weight * (bound * ROUNDING_MARGIN) ** exponent;
  });
}

/** Holds for any number of centres. */
export function quickBound(problem: Problem, shortcuts?: Shortcuts): number {
  return sum(sequenceFloors(problem, shortcuts));
}
