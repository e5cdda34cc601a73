import { sum } from '../../base/sum';
import type { Problem } from '../../fit/problem';
import { hitHeavyBalls, listingCells } from './heavy-balls';
import { type InputPoints, inputPointsOf } from './input-points';

/** Rounding must not let a ball of exactly the heavy mass slip through. */
const LIGHTER = 1 - 1e-9;
/** Listing balls may take this much work, and this share of the budget. */
const LISTING = { cells: 2e9, share: 0.25 };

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

function netIndices({ space, work }: Problem, input: InputPoints, heavy: number): number[] {
  const all = [...input.masses.keys()];
  if (space.metric === 'discrete') {
    // A ball is one state, or all of them.
    const frequent = all.filter((index) => input.masses[index] >= heavy);
    return frequent.length > 0 ? frequent : [0];
  }
  if (space.metric !== 'euclidean') return all;
  if (space.dimension === 1) return netOnLine(input, heavy);
  const cells = listingCells(all.length, space.dimension);
  if (cells > Math.min(LISTING.cells, LISTING.share * work.remaining)) return all;
  work.spend(cells);
  return hitHeavyBalls(space, input, heavy);
}

/** Input points, one of which lies in every ball that holds `share` of them. All distinct points always do. */
export function epsilonNet(problem: Problem, share: number): Float64Array {
  const input = inputPointsOf(problem, problem.weights);
  const heavy = share * LIGHTER * sum(input.masses);
  return problem.space.pick(input.points, netIndices(problem, input, heavy));
}
