// The k-median scheme of Buchin, Driemel and Rohde, as branches: either drop the half of the sequences that the centres
// so far serve best, or add a candidate that was drawn from those that are left.
import { floatsFrom } from '../../base/scratch';
import type { Dataset } from '../../fit/dataset';
import { sequenceFloors } from '../../proof/quick';
import { type Branch, Incumbent } from '../branching/branch-and-bound';
import type { Goal } from '../branching/region-search';
import { paperSimplification } from '../mean/med-appr';
import { fartherHalf, type Remainder, wholeRemainder } from './remainder';

/** Centres, and what each sequence costs with the nearest of them. */
export interface Centers {
  readonly points: readonly Float64Array[];
  readonly shares: Float64Array;
}

/** The choice of one more centre. */
export interface Choice extends Goal {
  readonly remainder: Remainder;
  /** The centres still to choose, this one included. */
  readonly left: number;
  take(center: Centers): Branch[];
}

/** Cand1 or Cand2. The same remainder and number of centres left always give the same candidates. */
export interface Candidates {
  branches(choice: Choice): Branch[];
  /** Whether they include all that could be drawn from any part of the remainder. */
  areComplete(remainder: Remainder, left: number): boolean;
}

/** In cells' worth of time. */
const WORK = { perBranch: 400, perShare: 4, perSortedSequence: 400, perKey: 4000 };
const MOST_REMEMBERED = 500_000;

export class KMedian {
  readonly incumbent = new Incumbent<readonly Float64Array[]>();
  private readonly simplifications = new Map<number, Centers>();
  private readonly floors: Float64Array;
  /** Sets of centres that were gone on from with nothing dropped. In another order they would lead to the same. */
  private readonly seen = new Set<string>();
  private readonly everyone: Remainder;

  constructor(readonly data: Dataset) {
    this.floors = sequenceFloors(data);
    this.everyone = wholeRemainder(data.weights);
  }

  root(candidates: Candidates, count: number): Branch {
    const none = { points: [], shares: this.floors.map(() => Infinity) };
    return { bound: 0, expand: () => this.branches(candidates, this.everyone, none, count) };
  }

  simplificationOf(index: number): Centers {
    let center = this.simplifications.get(index);
    if (!center) {
      const points = paperSimplification(this.data, index);
      this.simplifications.set(index, (center = this.single(points, this.data.warpingCosts(points))));
    }
    return center;
  }

  private single(points: Float64Array, warpingCosts: Float64Array): Centers {
    return { points: [points], shares: warpingCosts.map((cost, index) => this.data.share(index, cost)) };
  }

  private union(a: Centers, b: Centers): Centers {
    this.data.work.spend(WORK.perBranch + 2 * WORK.perShare * a.shares.length);
    return {
      points: [...a.points, ...b.points],
      shares: floatsFrom(a.shares.length, (index) => Math.min(a.shares[index], b.shares[index])),
    };
  }

  /** The cost if each sequence takes the lower of its two shares. */
  private costOf(a: Float64Array, b: Float64Array): number {
    this.data.work.spend(WORK.perBranch / 8 + WORK.perShare * a.length);
    let cost = 0;
    for (let index = 0; index < a.length; index++) cost += Math.min(a[index], b[index]);
    return cost;
  }

  private isRepeat({ points }: Centers, remainder: Remainder): boolean {
    if (remainder !== this.everyone || points.length < 2) return false;
    this.data.work.spend(WORK.perKey * points.length);
    const key = points.map(String).sort().join(' ');
    if (this.seen.has(key)) return true;
    if (this.seen.size < MOST_REMEMBERED) this.seen.add(key);
    return false;
  }

  private choice(candidates: Candidates, remainder: Remainder, chosen: Centers, left: number, floor: number): Choice {
    const { data, incumbent } = this;
    const take = (center: Centers): Branch[] => {
      if (left > 1)
        return [
          { bound: floor, expand: () => this.branches(candidates, remainder, this.union(chosen, center), left - 1) },
        ];
      incumbent.offer(this.costOf(chosen.shares, center.shares), () => [...chosen.points, ...center.points]);
      return [];
    };
    const lastBound = (costs: Float64Array): number =>
      costs.reduce((total, cost, index) => total + Math.min(chosen.shares[index], data.share(index, cost)), 0);
    return {
      remainder,
      left,
      incumbent,
      take,
      reach: (points, warpingCosts) => take(this.single(points, warpingCosts)),
      // A later centre might serve any sequence as well as its own simplification does.
      bound: left > 1 ? () => floor : lastBound,
    };
  }

  private branches(candidates: Candidates, remainder: Remainder, chosen: Centers, left: number): Branch[] {
    const { members } = remainder;
    if (members.length <= left) {
      const { points, shares } = members.reduce((all, index) => this.union(all, this.simplificationOf(index)), chosen);
      this.incumbent.offer(this.costOf(shares, shares), () => points);
      return [];
    }
    if (this.isRepeat(chosen, remainder)) return [];

    const floor = this.costOf(chosen.shares, this.floors);
    const extensions = candidates.branches(this.choice(candidates, remainder, chosen, left, floor));
    const nothingNew = Array.from({ length: left }, (_, used) => left - used).every((later) =>
      candidates.areComplete(remainder, later),
    );
    if (chosen.points.length === 0 || nothingNew) return extensions;

    const prune = (): Branch[] => {
      this.data.work.spend(WORK.perSortedSequence * members.length + WORK.perShare * chosen.shares.length);
      const distances = chosen.shares.map((share, index) => share / this.data.weights[index]);
      return this.branches(candidates, fartherHalf(remainder, distances), chosen, left);
    };
    return [{ bound: floor, expand: prune }, ...extensions];
  }
}
