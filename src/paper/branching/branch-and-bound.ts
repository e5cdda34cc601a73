import type { Work } from '../../base/work';

/** A set of candidates. */
export interface Branch {
  /** None of them costs less. */
  readonly bound: number;
  /** Divides the set, and offers single candidates to the incumbent. */
  expand(): Branch[];
}

/** A branch is dropped unless it could beat the incumbent by this share, which is what "least" means in float64 here. */
export const GAP = 1e-10;

/** The best candidate so far. */
export class Incumbent<Candidate> {
  cost = Infinity;
  candidate?: Candidate;

  /** Bounds from here up are of no interest. */
  get bar(): number {
    return this.cost * (1 - GAP);
  }

  offer(cost: number, make: () => Candidate): void {
    if (cost >= this.cost) return;
    this.candidate = make();
    this.cost = cost;
  }
}

export interface SearchEnd {
  /** The incumbent is the best candidate. Otherwise the budget ran out. */
  readonly finished: boolean;
  /** No candidate costs less. */
  readonly bound: number;
}

/** The share of the open branches that one round expands. */
const ROUND_SHARE = 0.25;

const worstFirst = (a: Branch, b: Branch): number => b.bound - a.bound;

/**
 * The one search behind all of the paper's methods. It takes the lowest bounds first, so that the bound on the whole
 * rises steadily, until `breadth` branches are open. Then it finishes them one by one, in bounded memory.
 */
export function branchAndBound(roots: Branch[], incumbent: Incumbent<unknown>, work: Work, breadth: number): SearchEnd {
  const isPromising = ({ bound }: Branch): boolean => bound < incumbent.bar;
  const childrenOf = (branch: Branch): Branch[] => {
    if (!isPromising(branch)) return [];
    if (incumbent.cost < Infinity) work.cost = incumbent.cost;
    return work.exhausted ? [branch] : branch.expand().filter(isPromising);
  };

  let open = roots.filter(isPromising).sort(worstFirst);
  while (open.length > 0 && open.length < breadth && !work.exhausted) {
    const round = open.splice(-Math.ceil(ROUND_SHARE * open.length)).reverse();
    open = open.concat(round.flatMap(childrenOf)).sort(worstFirst);
  }
  for (let branch; !work.exhausted && (branch = open.pop());) {
    for (const child of childrenOf(branch).sort(worstFirst)) open.push(child);
  }
  // Once the budget is spent, draws and candidates may have been skipped.
  return { finished: !work.exhausted, bound: open.reduce((least, { bound }) => Math.min(least, bound), incumbent.bar) };
}
