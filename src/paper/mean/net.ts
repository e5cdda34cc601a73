import { sum } from '../../base/sum';
import type { Problem } from '../../fit/problem';
import { RADIANS } from '../../sequence/metrics';
import { hitHeavyBalls } from './heavy-balls';
import { type InputPoints, inputPointsOf } from './input-points';

/** Rounding must not let a ball of exactly the heavy mass slip through. */
const LIGHTER = 1 - 1e-9;
/** The hull of a net has too many facets in more. */
const MOST_DIMENSIONS = 3;

/** Balls on a line are intervals, so every point at which another heavy mass is complete will do. */
function netOnLine({ points, masses }: InputPoints, heavy: number): number[] {
  let unhit = 0;
  return [...masses.keys()]
    .sort((a, b) => points[a] - points[b])
    .filter((index) => {
      unhit += masses[index];
      if (unhit >= heavy) unhit = 0;
      return unhit === 0;
    });
}

/** Stereographic projection takes each ball on the Earth to a disc in the plane, or to the outside of one. */
function projected(places: Float64Array): Float64Array {
  return places.map((_, at) => {
    const [latitude, longitude] = [places[at & ~1] * RADIANS, places[at | 1] * RADIANS];
    return Math.tan(Math.PI / 4 - latitude / 2) * (at % 2 === 0 ? Math.cos(longitude) : Math.sin(longitude));
  });
}

function netIndices({ space, work }: Problem, input: InputPoints, heavy: number): number[] {
  const all = [...input.masses.keys()];
  if (space.metric === 'discrete') {
    // A ball is one state, or all of them.
    const frequent = all.filter((index) => input.masses[index] >= heavy);
    return frequent.length > 0 ? frequent : [0];
  }
  if (space.metric === 'haversine')
    return hitHeavyBalls({ ...input, points: projected(input.points) }, 2, heavy, work) ?? all;
  if (space.metric !== 'euclidean' || space.dimension > MOST_DIMENSIONS) return all;
  if (space.dimension === 1) return netOnLine(input, heavy);
  return hitHeavyBalls(input, space.dimension, heavy, work) ?? all;
}

/** Input points, one of which lies in every ball that holds `share` of them. All distinct points always do. */
export function epsilonNet(problem: Problem, share: number): Float64Array {
  const input = inputPointsOf(problem, problem.weights);
  const heavy = share * LIGHTER * sum(input.masses);
  return problem.space.pick(input.points, netIndices(problem, input, heavy));
}
