import type { Dataset } from '../../fit/dataset';
import { type Branch, branchAndBound, Incumbent, type SearchEnd } from '../branching/branch-and-bound';
import type { Evaluator } from '../branching/evaluator';
import type { Region } from '../branching/region';
import { type Goal, RegionSearch } from '../branching/region-search';

const BREADTH = 20_000;

/** The search for the cheapest mean with vertices from a region. */
export class MeanSearch implements Goal {
  readonly incumbent = new Incumbent<Float64Array>();
  private readonly regions: RegionSearch;
  private readonly roots: Branch[] = [];

  constructor(
    readonly data: Dataset,
    readonly evaluator: Evaluator,
    /** The result of `auto`. Candidates near it make a good first incumbent. */
    readonly hint: Float64Array,
  ) {
    this.regions = new RegionSearch(evaluator, this);
  }

  visit?(regions: readonly Region[]): void;

  bound(warpingCosts: Float64Array): number {
    return this.data.total(warpingCosts);
  }

  reach(center: Float64Array, warpingCosts: Float64Array): Branch[] {
    this.incumbent.offer(this.data.total(warpingCosts), () => center);
    return [];
  }

  /** Only for centres that are among the method's candidates. */
  offer(center: Float64Array): void {
    this.reach(center, this.data.warpingCosts(center));
  }

  /** Adds the means of every length up to `maxLength` over a region. `floor` bounds those of one length. */
  include(region: Region, floor?: (length: number) => number): void {
    for (let length = 1; length <= this.data.maxLength; length++)
      this.roots.push(this.regions.root(region, length, floor?.(length)));
  }

  run(): SearchEnd {
    return branchAndBound(this.roots, this.incumbent, this.data.work, BREADTH);
  }
}
