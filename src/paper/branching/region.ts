import type { Space } from '../../sequence/space';

/** Something that stands in for a vertex in a warping table. */
export abstract class Vertex {
  /** Where its point costs were last stored. */
  slot = -1;
  /** The work that one point cost takes, in point distances. */
  readonly effort: number = 1;

  abstract fillCosts(points: Float64Array, costs: Float64Array): void;
}

/** Candidates for one vertex. Its point costs are at most those of any of them. */
export abstract class Region extends Vertex {
  /** The largest region of a state is divided first. */
  abstract readonly size: number;
  /** Set when the region is a single candidate. */
  abstract readonly only: Float64Array | undefined;
  /** Holds all of its candidates. Only in Euclidean space. */
  abstract readonly box: Box | undefined;

  abstract divide(): Region[];
}

/** Covers the rounding in a tangent, relative to its terms. */
const TANGENT_ROUNDING = 1e-14;

/** The tangents to the point costs at the middle of a box, at one of its corners. Costs are convex, so they lie above. */
class Corner extends Vertex {
  constructor(
    private readonly box: Box,
    private readonly offsets: readonly number[],
  ) {
    super();
  }

  fillCosts(points: Float64Array, costs: Float64Array): void {
    const { offsets } = this;
    const { space, middle } = this.box;
    for (let index = 0, at = 0; index < costs.length; index++) {
      let squared = 0;
      let along = 0;
      for (let channel = 0; channel < offsets.length; channel++, at++) {
        const gap = middle[channel] - points[at];
        squared += gap * gap;
        along += gap * offsets[channel];
      }
      const cost = space.raiseSquared(squared);
      const rise = space.power === 2 ? 2 * along : squared > 0 ? (space.power * cost * along) / squared : 0;
      costs[index] = cost + rise - TANGENT_ROUNDING * (cost + Math.abs(rise));
    }
  }
}

/** An axis-parallel box in Euclidean space. */
export class Box {
  readonly middle: Float64Array;
  /** The channel in which it is widest. */
  readonly widest: number;
  readonly diameter: number;
  /** The number of channels in which it has any width. */
  readonly freedom: number;
  private cornerList?: Vertex[];

  constructor(
    readonly space: Space,
    readonly low: Float64Array,
    readonly high: Float64Array,
  ) {
    const widths = Array.from(low, (value, channel) => high[channel] - value);
    this.middle = low.map((value, channel) => value + widths[channel] / 2);
    this.widest = widths.indexOf(Math.max(...widths));
    this.diameter = Math.hypot(...widths);
    this.freedom = widths.filter((width) => width > 0).length;
  }

  static around(space: Space, series: readonly Float64Array[]): Box {
    const low = new Float64Array(space.dimension).fill(Infinity);
    const high = new Float64Array(space.dimension).fill(-Infinity);
    for (const points of series) {
      points.forEach((value, at) => {
        const channel = at % space.dimension;
        low[channel] = Math.min(low[channel], value);
        high[channel] = Math.max(high[channel], value);
      });
    }
    return new Box(space, low, high);
  }

  get corners(): readonly Vertex[] {
    const { low, high, middle } = this;
    const spread = (offsets: number[][], value: number, channel: number): number[][] =>
      offsets.flatMap((before) =>
        [...new Set([value, high[channel]])].map((end) => [...before, end - middle[channel]]),
      );
    return (this.cornerList ??= low.reduce(spread, [[]]).map((offsets) => new Corner(this, offsets)));
  }

  squaredDistanceTo(points: Float64Array, index: number): number {
    const { low, high } = this;
    let squared = 0;
    for (let channel = 0, at = index * low.length; channel < low.length; channel++, at++) {
      const [below, above] = [low[channel] - points[at], points[at] - high[channel]];
      // Twice max(below, above, 0), without a branch to mispredict.
      const gap = below + Math.abs(below) + (above + Math.abs(above));
      squared += gap * gap;
    }
    return squared / 4;
  }

  fillCosts(points: Float64Array, costs: Float64Array): void {
    for (let index = 0; index < costs.length; index++)
      costs[index] = this.space.raiseSquared(this.squaredDistanceTo(points, index));
  }
}
