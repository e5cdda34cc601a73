/** A stretch of a recording that is like the pattern. */
export interface Hit {
  start: number;
  /** The first point after it. */
  end: number;
  distance: number;
}

/** How many hits are wanted, and how good. Either may be infinite. */
export interface Wanted {
  readonly limit: number;
  readonly maxDistance: number;
}

export function bestFirst(a: Hit, b: Hit): number {
  return a.distance - b.distance || a.start - b.start;
}

/** The points that hits have taken. */
export class TakenPoints {
  private readonly flags: Uint8Array;

  constructor(length: number) {
    this.flags = new Uint8Array(length);
  }

  take({ start, end }: Hit): void {
    this.flags.fill(1, start, end);
  }

  /** Where the free points that reach up to `end` begin, looking back by no more than `most`. */
  freeFrom(end: number, most: number): number {
    const from = Math.max(end - most, 0);
    return from + this.flags.subarray(from, end).lastIndexOf(1) + 1;
  }

  /** Where the free points from `start` on end, looking ahead by no more than `most`. */
  freeUntil(start: number, most: number): number {
    const ahead = this.flags.subarray(start, start + most);
    const taken = ahead.indexOf(1);
    return start + (taken < 0 ? ahead.length : taken);
  }
}
