import { between, offSegment, type Position, shareNearest, stepsOf } from './position';

/** Where a point falls on a line. */
export interface Foot {
  readonly segment: number;
  /** Of the segment, from 0 to 1. */
  readonly share: number;
  /** Metres from the line's start. */
  readonly along: number;
  /** Metres between the point and the line. */
  readonly offset: number;
}

/** Great circles from vertex to vertex. A single vertex makes one segment of no length. */
export class Line {
  readonly vertices: readonly Position[];
  readonly segments: number;
  /** For each vertex, the metres from the start. */
  readonly alongs: readonly number[];
  readonly metres: number;

  constructor(vertices: readonly Position[]) {
    this.vertices = (vertices.length > 1 ? vertices : [vertices[0], vertices[0]]).map(({ x, y, z }) => ({ x, y, z }));
    this.segments = this.vertices.length - 1;
    let metres = 0;
    this.alongs = [0, ...stepsOf(this.vertices).map((step) => (metres += step))];
    this.metres = metres;
  }

  footOn(segment: number, point: Position): Foot {
    const { vertices } = this;
    const share = shareNearest(point, vertices[segment], vertices[segment + 1]);
    const offset = offSegment(point, vertices[segment], vertices[segment + 1], share);
    return { segment, share, along: this.alongAt(segment, share), offset };
  }

  private alongAt(segment: number, share: number): number {
    return this.alongs[segment] + share * (this.alongs[segment + 1] - this.alongs[segment]);
  }

  /** Writes the `along` and `offset` of a point's foot on each segment. */
  feetInto({ x, y, z }: Position, alongs: Float64Array, offsets: Float64Array): void {
    // Fixes, waypoints and votes differ in shape, which would slow the loop.
    const point = { x, y, z };
    const { vertices } = this;
    for (let segment = 0; segment < this.segments; segment++) {
      const share = shareNearest(point, vertices[segment], vertices[segment + 1]);
      alongs[segment] = this.alongAt(segment, share);
      offsets[segment] = offSegment(point, vertices[segment], vertices[segment + 1], share);
    }
  }

  /** The nearest point on the segments from `first` to `last`, by default on all. */
  nearest(point: Position, first = 0, last: number = this.segments - 1): Foot {
    let best = this.footOn(Math.max(first, 0), point);
    for (let segment = best.segment + 1; segment <= last && segment < this.segments; segment++) {
      const foot = this.footOn(segment, point);
      if (foot.offset < best.offset) best = foot;
    }
    return best;
  }
}

/** The points at these metres, which must not decrease, of a way that passes `points` at `alongs`. */
export function pointsAlong(
  points: readonly Position[],
  alongs: readonly number[],
  wanted: readonly number[],
): Position[] {
  return locate(alongs, wanted).map(({ before, after, share }) => between(points[before], points[after], share));
}

/** For each of `wanted`, the two entries of `alongs` between which it is first reached. Neither list decreases. */
export function locate(
  alongs: readonly number[],
  wanted: readonly number[],
): { before: number; after: number; share: number }[] {
  let after = 0;
  return wanted.map((along) => {
    while (after < alongs.length - 1 && alongs[after] < along) after++;
    const before = Math.max(after - 1, 0);
    const gap = alongs[after] - alongs[before];
    return { before, after, share: gap > 0 ? Math.min((along - alongs[before]) / gap, 1) : 1 };
  });
}

/** The ends of `parts` equal parts. */
export function evenly(from: number, to: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, index) => (index < parts ? from + ((to - from) * index) / parts : to));
}
