// The best stretch, then the best of those that do not overlap it, and so on.
//
// One pass gives the cost of the best stretch for each end. Starts would double its work, so they are found afterwards,
// for the hits alone.
import { finiteCost } from '../base/errors';
import { costWithin, distanceIn } from '../distance/distance';
import { lastRowOf, pairOf, stretchCosts } from '../kernel';
import type { Space } from '../sequence/space';
import { bestFirst, type Hit, TakenPoints, type Wanted } from './hit';
import { indexOfLeast, LeastTree } from './least-tree';
import { Rest } from './rest';

/** The same sum of `terms` costs, added in another order, is at most this much larger. */
const roundingOf = (terms: number): number => 1 + (terms + 16) * Number.EPSILON;

class StretchPicker {
  readonly tree: LeastTree;
  private readonly costs: Float64Array;
  private readonly taken: TakenPoints;
  /** The rests whose costs are only floors. Costs behind them may be too low as well. */
  private readonly postponed: { start: number; end: number }[] = [];
  private readonly length: number;
  private readonly backwards: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly pattern: Float64Array,
    private readonly recording: Float64Array,
  ) {
    const { costs, minima } = stretchCosts(space, pattern, recording);
    this.costs = costs;
    this.tree = new LeastTree(costs, minima);
    this.taken = new TakenPoints(costs.length);
    this.length = space.lengthOf(pattern);
    this.backwards = space.reversed(pattern);
  }

  /**
   * Warps back from `end`, twice as far each time, until that reaches the known cost or runs out of free points. If it gets
   * into a postponed rest first, that is caught up on instead, and there is no start.
   */
  startBefore(end: number): number | undefined {
    const { space, length } = this;
    for (let reach = 2 * length; ; reach *= 2) {
      const from = this.taken.freeFrom(end, reach);
      const row = lastRowOf(pairOf(space, this.backwards, space.reversed(space.slice(this.recording, from, end - 1))));
      const best = indexOfLeast(row);
      if (row[best] <= this.costs[end - 1] * roundingOf(length + reach)) return end - 1 - best;
      if (this.catchUpAt(from)) return undefined;
      if (row.length < reach) return end - 1 - best;
    }
  }

  take(hit: Hit): void {
    const { costs, length } = this;
    const { start, end } = hit;
    const cost = costs[end - 1];
    this.taken.take(hit);
    costs.fill(Infinity, start, end);
    const reach = 2 * length;
    const changed =
      this.redo(end, reach) ?? this.postpone(end, reach, cost) ?? this.restartAt(end, this.widened(end, reach));
    this.tree.refresh(start, changed);
  }

  /**
   * Works out `reach` costs from `start` on again, without the points before it. Returns where they end, if no later one
   * changes. Best warpings need not cross, so once one end keeps its cost, all later ones do.
   */
  private redo(start: number, reach: number): number | undefined {
    const { space, costs } = this;
    const end = this.taken.freeUntil(start, reach);
    if (end === start) return end;
    const fresh = stretchCosts(space, this.pattern, space.slice(this.recording, start, end - 1)).costs;
    const isKept = fresh[fresh.length - 1] <= costs[end - 1] * roundingOf(this.length + reach);
    costs.set(fresh, start);
    return isKept || fresh.length < reach ? end : undefined;
  }

  /** The same, ever farther, until no later cost changes. */
  private restartAt(start: number, firstReach: number): number {
    for (let reach = firstReach; ; reach = this.widened(start, reach)) {
      const end = this.redo(start, reach);
      if (end !== undefined) return end;
    }
  }

  /** Over twice the reach, and past where the cost rises. It does while a warping lingers on the pattern's last point. */
  private widened(start: number, reach: number): number {
    const { costs } = this;
    let end = start + reach + 1;
    while (end < costs.length && costs[end] >= costs[end - 1] && costs[end] < Infinity) end++;
    return Math.max(2 * reach, end - start) + 2 * this.length;
  }

  /**
   * A hit's warping can linger all through the rest behind it, where another hit is seldom wanted. So past the `redone`
   * costs, those only get a floor, until one of them is the least. Returns where the rest ends, if there is one.
   */
  private postpone(start: number, redone: number, hitCost: number): number | undefined {
    const rest = new Rest(this.space, this.pattern, this.recording, start);
    const end = rest.floor > hitCost ? this.taken.freeUntil(start, rest.length()) : start;
    if (end <= start + redone) return undefined;
    this.costs.fill(rest.floor, start + redone, end);
    this.postponed.push({ start, end });
    return end;
  }

  /** Whether `point` lay in a postponed rest, whose costs are then put right. */
  private catchUpAt(point: number): boolean {
    const index = this.postponed.findIndex(({ start, end }) => start <= point && point < end);
    if (index < 0) return false;
    const [{ start, end }] = this.postponed.splice(index, 1);
    this.tree.refresh(start, this.restartAt(start, end - start + 2 * this.length));
    return true;
  }
}

/** O(nm) time for a fixed `limit`, and O(n) memory. */
export function exactHits(space: Space, pattern: Float64Array, recording: Float64Array, wanted: Wanted): Hit[] {
  const picker = new StretchPicker(space, pattern, recording);
  const { tree } = picker;
  finiteCost(tree.least);
  const maxCost = Math.min(costWithin(space, wanted.maxDistance), Number.MAX_VALUE);
  const hits: Hit[] = [];
  // Each round takes at least one end away, or makes up for what an earlier one postponed.
  while (tree.least <= maxCost) {
    const end = tree.index + 1;
    const start = picker.startBefore(end);
    if (start === undefined) continue;
    const hit = { start, end, distance: distanceIn(space, pattern, space.slice(recording, start, end - 1)) };
    if (hit.distance <= wanted.maxDistance && hits.push(hit) >= wanted.limit) break;
    picker.take(hit);
  }
  return hits.sort(bestFirst);
}
