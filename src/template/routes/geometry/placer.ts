// Warping with open ends, onto a line's segments rather than its vertices: Viterbi's algorithm, one point at a time.
import type { Foot, Line } from './line';
import { overSurface, type Position } from './position';

/** The cost of each metre by which the advance along the line differs from the way that was travelled. */
export const SLIP = 0.5;
/** The cost of starting a metre later. It is small, and only tells a loop's start from its end. */
export const LATE_START = 0.03;

/** The cheapest way to lay the points so far along the line that ends on one segment. */
export interface Placement {
  readonly foot: Foot;
  /** In metres, so that it does not depend on how often fixes come. */
  readonly cost: number;
  /** Metres along the line at which the first point lies. */
  readonly origin: number;
  /** Metres travelled against the line's direction, and not yet made good. */
  readonly retreat: number;
}

/** A placement for each segment, as columns: this is the inner loop of all work on routes. */
class Row {
  readonly alongs: Float64Array;
  readonly offsets: Float64Array;
  readonly costs: Float64Array;
  readonly origins: Float64Array;
  readonly retreats: Float64Array;

  constructor(segments: number) {
    const columns = Array.from({ length: 5 }, () => new Float64Array(segments));
    [this.alongs, this.offsets, this.costs, this.origins, this.retreats] = columns;
  }
}

/** Keeps one placement for each segment, so that a point costs the same however many came before. */
export class Placer {
  private row: Row;
  private before: Row;
  private last?: Position;
  /** For each segment, the one that the point before the last lies on. */
  readonly parents: Int32Array;
  best?: Placement;

  /** A point `scale` metres off the line costs about as much as one that does not advance. */
  constructor(
    private readonly line: Line,
    private readonly scale: number,
  ) {
    [this.row, this.before] = [new Row(line.segments), new Row(line.segments)];
    this.parents = new Int32Array(line.segments);
  }

  add(point: Position): Placement {
    const { line, scale, last, parents, row: before, before: row } = this;
    const { alongs, offsets, costs, origins, retreats } = row;
    this.row = row;
    this.before = before;
    this.last = point;
    line.feetInto(point, alongs, offsets);
    const moved = last ? overSurface(last, point) : scale;
    costs.fill(Infinity);
    if (last) for (const way of [1, -1]) this.sweep(way, moved);

    let best = 0;
    for (let segment = 0; segment < line.segments; segment++) {
      const parent = parents[segment];
      const advance = alongs[segment] - before.alongs[parent];
      const counted = advance > 0 || offsets[segment] < scale ? Math.max(advance, -moved) : 0;
      // The root keeps a long detour from outweighing all that comes after it.
      const misfit = moved * (Math.sqrt(1 + offsets[segment] / scale) - 1);
      costs[segment] = misfit + (last ? costs[segment] : LATE_START * alongs[segment]);
      origins[segment] = last ? before.origins[parent] : alongs[segment];
      retreats[segment] = Math.max(before.retreats[parent] - counted, 0);
      if (costs[segment] < costs[best]) best = segment;
    }
    const foot = line.footOn(best, point);
    return (this.best = { foot, cost: costs[best], origin: origins[best], retreat: retreats[best] });
  }

  /** Feet come in the line's order, so one sweep finds the best parent behind each, and one back the best ahead. */
  private sweep(way: number, moved: number): void {
    const { row, before, parents } = this;
    const { length } = parents;
    let next = way > 0 ? 0 : length - 1;
    let parent = next;
    let least = Infinity;
    for (let segment = next; segment >= 0 && segment < length; segment += way) {
      const expected = way * (row.alongs[segment] - moved);
      for (; next >= 0 && next < length && way * before.alongs[next] <= expected; next += way) {
        const cost = before.costs[next] - SLIP * way * before.alongs[next];
        if (cost >= least) continue;
        least = cost;
        parent = next;
      }
      if (least + SLIP * expected >= row.costs[segment]) continue;
      row.costs[segment] = least + SLIP * expected;
      parents[segment] = parent;
    }
  }
}

/** Where each point of a whole trip lies on a line. O(points × segments). */
export function placeAlong(line: Line, points: readonly Position[], scale: number): Foot[] {
  const placer = new Placer(line, scale);
  const parents = new Int32Array(points.length * line.segments);
  points.forEach((point, index) => {
    placer.add(point);
    parents.set(placer.parents, index * line.segments);
  });
  const feet = new Array<Foot>(points.length);
  for (let index = points.length - 1, segment = placer.best?.foot.segment ?? 0; index >= 0; index--) {
    feet[index] = line.footOn(segment, points[index]);
    segment = parents[index * line.segments + segment];
  }
  return feet;
}

/** For each foot, the farthest along the line that the trip has come. */
export function farthestSoFar(feet: readonly Foot[]): number[] {
  let farthest = 0;
  return feet.map(({ along }) => (farthest = Math.max(farthest, along)));
}
