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

/** The same sum of `terms` costs, added in another order, is at most this much larger. */
const roundingOf = (terms: number): number => 1 + (terms + 16) * Number.EPSILON;

class StretchPicker {
  readonly costs: Float64Array;
  readonly taken: TakenPoints;
  private readonly length: number;
  private readonly backwards: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly pattern: Float64Array,
    private readonly recording: Float64Array,
  ) {
    this.costs = stretchCosts(space, pattern, recording);
    this.taken = new TakenPoints(this.costs.length);
    this.length = space.lengthOf(pattern);
    this.backwards = space.reversed(pattern);
  }

  /** Warps back from `end`, twice as far each time, until that reaches the known cost or runs out of free points. */
  startBefore(end: number): number {
    const { space, length } = this;
    for (let reach = 2 * length; ; reach *= 2) {
      const from = this.taken.freeFrom(end, reach);
      const row = lastRowOf(pairOf(space, this.backwards, space.reversed(space.slice(this.recording, from, end - 1))));
      const best = indexOfLeast(row);
      if (row[best] <= this.costs[end - 1] * roundingOf(length + reach) || row.length < reach) return end - 1 - best;
    }
  }

  /**
   * Works out the costs from `start` on again, without the points before it, and returns how far they changed. Best
   * warpings need not cross, so once one end keeps its cost, all later ones do.
   */
  restartAt(start: number): number {
    const { space, costs, length } = this;
    for (let reach = 2 * length; ; reach = 2 * length + reach + Math.max(reach, this.riseFrom(start + reach))) {
      const end = this.taken.freeUntil(start, reach);
      if (end === start) return end;
      const fresh = stretchCosts(space, this.pattern, space.slice(this.recording, start, end - 1));
      const isKept = fresh[fresh.length - 1] <= costs[end - 1] * roundingOf(length + reach);
      costs.set(fresh, start);
      if (isKept || fresh.length < reach) return end;
    }
  }

  /** How long the cost rises. Over a long rest it does, while the warping of a hit lingers on the pattern's last point. */
  private riseFrom(start: number): number {
    const { costs } = this;
    let end = start + 1;
    while (end < costs.length && costs[end] >= costs[end - 1] && costs[end] < Infinity) end++;
    return end - start;
  }
}

/** O(nm) time for a fixed `limit`, and O(n) memory. */
export function exactHits(space: Space, pattern: Float64Array, recording: Float64Array, wanted: Wanted): Hit[] {
  const picker = new StretchPicker(space, pattern, recording);
  const tree = new LeastTree(picker.costs);
  finiteCost(tree.least);
  const maxCost = Math.min(costWithin(space, wanted.maxDistance), Number.MAX_VALUE);
  const hits: Hit[] = [];
  // Each round takes at least one end away.
  while (tree.least <= maxCost) {
    const end = tree.index + 1;
    const start = picker.startBefore(end);
    const hit = { start, end, distance: distanceIn(space, pattern, space.slice(recording, start, end - 1)) };
    if (hit.distance <= wanted.maxDistance && hits.push(hit) >= wanted.limit) break;
    picker.taken.take(hit);
    picker.costs.fill(Infinity, start, end);
    tree.refresh(start, picker.restartAt(end));
  }
  return hits.sort(bestFirst);
}
