import type { Branch, Incumbent } from './branch-and-bound';
import type { Evaluator } from './evaluator';
import type { Region, Vertex } from './region';

/** What a search for one centre is after. */
export interface Goal {
  readonly incumbent: Incumbent<unknown>;
  /** A bound on the cost, from bounds on the warping costs to the centre. It must be rising and concave. */
  bound(warpingCosts: Float64Array): number;
  /** Takes a single candidate, and gives the branches that go on from it, if any. */
  reach(center: Float64Array, warpingCosts: Float64Array): Branch[];
  /** Sees each state that is about to be divided. */
  visit?(regions: readonly Region[]): void;
}

/** 2 to this power corners are the most that one state is worth. */
const MOST_FREEDOM = 12;

export function joined(points: readonly Float64Array[]): Float64Array {
  const center = new Float64Array(points.length * points[0].length);
  points.forEach((point, vertex) => center.set(point, vertex * point.length));
  return center;
}

/** Searches centres whose vertices each come from a region. */
export class RegionSearch {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly goal: Goal,
  ) {}

  /** All centres of `length` vertices from `region`. `floor` is a bound that is already known. */
  root(region: Region, length: number, floor: number = 0): Branch {
    return { bound: floor, expand: () => this.branchesFor(Array<Region>(length).fill(region), floor) };
  }

  private branchesFor(regions: readonly Region[], floor: number): Branch[] {
    const { evaluator, goal } = this;
    const costs = evaluator.costsTo(regions);
    const bound = Math.max(floor, goal.bound(costs));
    if (bound >= goal.incumbent.bar) return [];
    if (regions.every(({ only }) => only))
      return goal.reach(joined(regions.map(({ only }) => only as Float64Array)), costs);
    return this.cornersRuleOut(regions) ? [] : [{ bound, expand: () => this.divide(regions, bound) }];
  }

  private divide(regions: readonly Region[], floor: number): Branch[] {
    this.goal.visit?.(regions);
    const sizes = regions.map(({ only, size }) => (only ? -1 : size));
    const largest = sizes.lastIndexOf(Math.max(...sizes));
    return regions[largest].divide().flatMap((part) => this.branchesFor(regions.with(largest, part), floor));
  }

  /**
   * The second-order bound, without which a search near a smooth minimum would never end. With tangents for point costs,
   * a warping's cost is linear in the centre, so the least over warpings is concave, and so is the goal's bound while
   * that is not negative. Then the lowest corner bounds the whole box. A sequence that goes negative counts as 0.
   */
  private cornersRuleOut(regions: readonly Region[]): boolean {
    const { evaluator, goal } = this;
    const freedom = regions.reduce((total, { box }) => total + (box?.freedom ?? Infinity), 0);
    if (freedom > MOST_FREEDOM || goal.incumbent.cost === Infinity) return false;
    const corners = regions.map(({ box }) => box?.corners ?? []);
    const vertices: Vertex[] = [];
    const negative: number[] = [];

    for (let corner = 0; corner < 2 ** freedom; corner++) {
      for (let vertex = corners.length - 1, rest = corner; vertex >= 0; vertex--) {
        vertices[vertex] = corners[vertex][rest % corners[vertex].length];
        rest = Math.floor(rest / corners[vertex].length);
      }
      const costs = evaluator.costsTo(vertices);
      for (const index of negative) costs[index] = 0;
      for (let index = 0; index < costs.length; index++) {
        if (costs[index] >= 0) continue;
        costs[index] = 0;
        negative.push(index);
        // The corners so far counted it.
        corner = -1;
      }
      if (goal.bound(costs) < goal.incumbent.bar) return false;
    }
    return true;
  }
}
