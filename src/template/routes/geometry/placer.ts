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

/** Keeps one placement for each segment, so that a point costs the same however many came before. */
export class Placer {
  private row: Placement[] = [];
  private last?: Position;
  /** For each segment, the one that the point before the last lies on. */
  parents = new Int32Array(0);
  best?: Placement;

  /** A point `scale` metres off the line costs about as much as one that does not advance. */
  constructor(
    private readonly line: Line,
    private readonly scale: number,
  ) {}

  add(point: Position): Placement {
    const { line, scale, last, row } = this;
    const feet: Foot[] = [];
    for (let segment = 0; segment < line.segments; segment++) feet.push(line.footOn(segment, point));
    const moved = last ? overSurface(last, point) : scale;
    if (last) this.parents = this.cheapestParents(feet, moved);

    this.row = feet.map((foot) => {
      // The root keeps a long detour from outweighing all that comes after it.
      const misfit = moved * (Math.sqrt(1 + foot.offset / scale) - 1);
      if (!last) return { foot, cost: misfit + LATE_START * foot.along, origin: foot.along, retreat: 0 };
      const parent = row[this.parents[foot.segment]];
      const advance = foot.along - parent.foot.along;
      const counted = advance > 0 || foot.offset < scale ? Math.max(advance, -moved) : 0;
      return {
        foot,
        cost: parent.cost + misfit + SLIP * Math.abs(advance - moved),
        origin: parent.origin,
        retreat: Math.max(parent.retreat - counted, 0),
      };
    });
    this.last = point;
    return (this.best = this.row.reduce((best, placement) => (placement.cost < best.cost ? placement : best)));
  }

  /** Feet come in the line's order, so one sweep finds the best parent behind each, and another the best ahead. */
  private cheapestParents(feet: readonly Foot[], moved: number): Int32Array<ArrayBuffer> {
    const { row } = this;
    const parents = new Int32Array(feet.length);
    const costs = new Float64Array(feet.length).fill(Infinity);
    for (const way of [1, -1]) {
      const start = way > 0 ? 0 : feet.length - 1;
      let [next, parent, least] = [start, start, Infinity];
      for (let segment = start; segment >= 0 && segment < feet.length; segment += way) {
        const expected = way * (feet[segment].along - moved);
        for (; next >= 0 && next < row.length && way * row[next].foot.along <= expected; next += way) {
          const cost = row[next].cost - SLIP * way * row[next].foot.along;
          if (cost >= least) continue;
          least = cost;
          parent = next;
        }
        if (least + SLIP * expected >= costs[segment]) continue;
        costs[segment] = least + SLIP * expected;
        parents[segment] = parent;
      }
    }
    return parents;
  }
}

/** Where each point of a whole trip lies on a line. O(points × segments). */
export function placeAlong(line: Line, points: readonly Position[], scale: number): Foot[] {
  const placer = new Placer(line, scale);
  const parents = points.map((point) => (placer.add(point), placer.parents));
  const feet = new Array<Foot>(points.length);
  for (let index = points.length - 1, segment = placer.best?.foot.segment ?? 0; index >= 0; index--) {
    feet[index] = line.footOn(segment, points[index]);
    segment = parents[index][segment];
  }
  return feet;
}

/** For each foot, the farthest along the line that the trip has come. */
export function farthestSoFar(feet: readonly Foot[]): number[] {
  let farthest = 0;
  return feet.map(({ along }) => (farthest = Math.max(farthest, along)));
}
