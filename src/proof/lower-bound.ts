// Which bounds a level of proof can afford, and the best of them.
import { sum } from '../base/sum';
import type { Fit } from '../fit/dataset';
import type { Problem } from '../fit/problem';
import type { SearchSettings } from '../options/algorithm-settings';
import { hasChords } from '../sequence/chords';
import { valueCountOf } from '../sequence/sequence';
import { groupedExcess } from './grouping';
import { matchedExcess } from './matching';
import { CELLS_PER_STEP, PairExcess } from './pair-excess';
import { sequenceFloors } from './quick';
import { CLOSE_ENOUGH, relaxedBound, wholeFloors } from './tight';

/** The quick proof's steps for each point and vertex, which take about half as long as the search. */
const QUICK_STEPS = 5;
/** A search takes hardly longer for more vertices than this. */
const MOST_VERTICES = 64;
/** From this length on, the floors take all of the quick proof's time. */
const LONGEST_QUICK = 200;
/** The search of more sequences than this takes less time for each, and so must the proof. */
const MANY = 128;
/** The tight proof's work on pairs, once for a free length and once within `maxLength`: a second or two each. */
const TIGHT_PAIR_CELLS = 1e9;

/** The result that a bound is wanted for. It steers and limits the work, and no bound relies on it. */
export interface Found {
  readonly cost: number;
  /** For each sequence, to its own centre. */
  readonly warpingCosts: Float64Array;
  /** How many centres the bound has to allow for. */
  readonly centerCount: number;
  /** Where there is one centre. */
  readonly fit?: Fit;
}

function quickAllowance({ space, series, maxLength }: Problem, centerCount: number): number {
  const points = valueCountOf(series) / space.dimension;
  const length = points / series.length;
  const perPoint = QUICK_STEPS * Math.min(maxLength, length, MOST_VERTICES);
  const share = Math.max(1 - length / LONGEST_QUICK, 0) * Math.min(1, Math.sqrt(MANY / series.length));
  return points * perPoint * share * Math.sqrt(space.dimension) * Math.min(centerCount, 3);
}

/** What sequences pay beyond their floors, because they have to share centres. */
function sharingCost(
  problem: Problem,
  floors: Float64Array,
  found: Found,
  steps: number,
  raisingCells: number,
): number {
  const excess = new PairExcess(
    problem,
    floors.map((floor, index) => floor / problem.weights[index]),
    steps,
  );
  const { fit, warpingCosts, centerCount } = found;
  return fit && centerCount === 1
    ? matchedExcess(problem, excess, fit, raisingCells)
    : groupedExcess(problem, excess, warpingCosts, centerCount, raisingCells);
}

/** No centres within `maxLength` cost less. */
export function lowerBoundOf(
  problem: Problem,
  found: Found,
  { proof, effort }: Pick<SearchSettings, 'proof' | 'effort'>,
): number {
  const { space, exponent, work } = problem;
  const { cost, warpingCosts, centerCount } = found;
  const floors = proof === 'tight' ? wholeFloors(problem) : sequenceFloors(problem, { reached: warpingCosts });
  const alone = sum(floors);
  if (exponent !== 1 || !(space.isLeastSquares || hasChords(space)) || alone >= cost * CLOSE_ENOUGH) return alone;

  // Beside a fast search, pairs would take most of the time.
  const quickSteps = proof === 'quick' && effort === 'fast' ? 0 : quickAllowance(problem, centerCount);
  let bound = alone + (quickSteps > 0 ? sharingCost(problem, floors, found, quickSteps, 0) : 0);
  if (proof !== 'tight') return bound;

  const cells = Math.min(TIGHT_PAIR_CELLS, work.remaining / 4);
  if (cells > 0) bound = Math.max(bound, alone + sharingCost(problem, floors, found, cells / CELLS_PER_STEP, cells));
  return centerCount === 1 && bound < cost * CLOSE_ENOUGH ? Math.max(bound, relaxedBound(problem, cost, alone)) : bound;
}
