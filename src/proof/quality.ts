import type { Problem } from '../fit/problem';
import type { SearchSettings } from '../options/algorithm-settings';
import type { ReadCount } from '../sequence/sequence';
import { type Found, lowerBoundOf } from './lower-bound';

/** With this probability, the cost is at most `factor` times the least possible. */
export interface Guarantee {
  factor: number;
  probability: number;
}

/** A sequence, by its position in the input, and how far it is from its centre. */
export interface Misfit {
  index: number;
  distance: number;
}

/** How good a mean or a clustering is. */
export interface Quality extends ReadCount {
  /** The true cost of what is returned. */
  cost: number;
  /** No result within `maxLength` costs less. 0 with `proof: "off"`. */
  lowerBound: number;
  /** `cost / lowerBound`; 1 if both are 0, and null if only the bound is. */
  ratio: number | null;
  /** Null unless one of the paper's methods ran to its end. */
  guarantee: Guarantee | null;
  /** The sequences that fit worst, the worst first. */
  worst: Misfit[];
  /** What the user should know about this result, in plain words. */
  notes: string[];
}

const WORST_NAMED = 3;
/** A search that has proven this share of its cost has left only rounding. */
const PROVEN_BEST = 1 - 1e-8;

/** What a method can say about its result, beside the result itself. */
export interface Claims {
  readonly guarantee: Guarantee | null;
  /** A lower bound that the search itself has proven. */
  readonly proven: number;
  readonly notes: readonly string[];
}

export const NO_CLAIMS: Claims = { guarantee: null, proven: 0, notes: [] };

function worstFits({ space }: Problem, warpingCosts: Float64Array): Misfit[] {
  const misfits: Misfit[] = [];
  warpingCosts.forEach((cost, index) => {
    const distance = space.root(cost);
    if (distance <= (misfits[WORST_NAMED - 1]?.distance ?? 0)) return;
    misfits.push({ index, distance });
    misfits.sort((a, b) => b.distance - a.distance).splice(WORST_NAMED);
  });
  return misfits;
}

export function qualityOf(
  problem: Problem & { dropped: number },
  outcome: Claims & Found,
  settings: Pick<SearchSettings, 'proof' | 'effort'>,
): Quality {
  const { cost, guarantee, proven, warpingCosts, notes } = outcome;
  const needsProof = settings.proof !== 'off' && proven < cost * PROVEN_BEST;
  const lowerBound = needsProof ? Math.max(proven, lowerBoundOf(problem, outcome, settings)) : proven;
  const ratio = cost === 0 ? 1 : lowerBound === 0 ? null : cost / lowerBound;
  return {
    cost,
    lowerBound,
    ratio,
    guarantee,
    worst: worstFits(problem, warpingCosts),
    notes: [...notes],
    dropped: problem.dropped,
  };
}
