import { isSolvablePair, pairOptimum } from '../fit/pair-optimum';
import { type Problem, subproblem } from '../fit/problem';
import { CHORD_SPACE, hasChords, toChords } from '../sequence/chords';
import { FreePairs, LONGEST_PAIRED, PAIR_MARGIN, usualSteps } from './free-pair';
import { onSphere } from './quick';

/** One step of a free pair takes about as long as this many cells. */
export const CELLS_PER_STEP = 8;
/** A table is the quicker the lower its ceiling, so each try raises a bound only by this factor. */
const RISE = 1.4;
const MOST_TRIES = 10;

/** Two sequences, by index, and what is proven of their cost with one centre, at weight 1 each. */
export interface BoundedPair {
  readonly members: readonly [number, number];
  /** A higher bound would be of no use. */
  readonly ceiling: number;
  bound: number;
}

/** Bounds what two sequences pay beyond their floors if they share a centre, by least squares. */
export class PairExcess {
  /** Routes as chords. */
  readonly flat: Problem;
  private free?: FreePairs;

  constructor(
    private readonly problem: Problem,
    /** For each sequence, at weight 1. */
    readonly floors: Float64Array,
    /** The steps that free pairs may take in all. */
    readonly allowance: number,
  ) {
    const { space, series, weights } = problem;
    const chords = hasChords(space) && { space: CHORD_SPACE, series: series.map(toChords) };
    this.flat = { ...problem, ...chords, weights: weights.map(() => 1) };
  }

  get stepsTaken(): number {
    return this.free?.steps ?? 0;
  }

  /** About how many steps a pair of this mean length takes. */
  stepsFor(length: number): number {
    return usualSteps(length, this.flat.space.dimension);
  }

  /** A pair with the bound for a centre of any length, if the allowance has room for that. */
  pair(first: number, second: number, ceiling: number): BoundedPair {
    const { space, series, work } = this.flat;
    const members = [first, second] as const;
    const lengths = members.map((index) => space.lengthOf(series[index]));
    const floor = this.floors[first] + this.floors[second];
    const before = this.stepsTaken;
    const fits = before + this.stepsFor(Math.sqrt(lengths[0] * lengths[1])) <= this.allowance;
    if (!fits || Math.max(...lengths) > LONGEST_PAIRED) return { members, ceiling, bound: floor };
    this.free ??= new FreePairs(space.dimension, Math.min(space.longestOf(series), LONGEST_PAIRED));
    const bound = this.free.bound(series[first], series[second], ceiling, this.allowance);
    work.attend(CELLS_PER_STEP * (this.stepsTaken - before));
    return { members, ceiling, bound: Math.max(floor, bound) };
  }

  /** Raises the pairs in turn towards their optima within `maxLength`, for up to `mostCells` of work. */
  raise(pairs: readonly BoundedPair[], mostCells: number): void {
    const { space, series, work } = this.flat;
    const limit = work.cells + Math.min(mostCells, work.remaining);
    let open = pairs.filter(({ members }) => members.every((index) => space.lengthOf(series[index]) <= LONGEST_PAIRED));
    for (let tries = 0; tries < MOST_TRIES && open.length > 0; tries++) {
      open = open.filter((pair) => {
        const two = subproblem(this.flat, pair.members);
        if (work.cells >= limit || !isSolvablePair(two)) return false;
        const ceiling = Math.min(Math.max(RISE * pair.bound, pair.ceiling / RISE ** (MOST_TRIES - 1)), pair.ceiling);
        const optimum = pairOptimum(two, ceiling, limit - work.cells);
        if (optimum) pair.bound = Math.max(pair.bound, optimum.cost * PAIR_MARGIN);
        return optimum !== undefined && !optimum.center && ceiling < pair.ceiling;
      });
    }
  }

  of({ members: [first, second], bound }: BoundedPair): number {
    const { space, series, maxLength } = this.problem;
    const terms = space.lengthOf(series[first]) + space.lengthOf(series[second]) + 2 * maxLength;
    return Math.max((hasChords(space) ? onSphere(bound, terms) : bound) - this.floors[first] - this.floors[second], 0);
  }
}
