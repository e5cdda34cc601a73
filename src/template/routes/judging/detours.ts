import type { Road } from '../road';
import type { Foot } from '../geometry/line';
import type { Fix } from '../trips/fix-filter';

/** A run of fixes off the route. */
export interface Detour {
  readonly first: Fix;
  last: Fix;
  farthest: Fix;
  metres: number;
  /** How many limits off the route two fixes in a row were. One alone may be a bad fix. */
  excess: number;
  /** Metres along the route at which the trip left it. Absent if it had not been on it. */
  readonly leftAt?: number;
}

const MOST_KEPT = 5;
/** A detour goes on until the trip is within this share of the limit, so that one along the edge is told once. */
const REJOINED = 0.7;

/** Finds detours by the distance to the whole line, so that no doubt about the order of a trip's fixes can make one. */
export class Detours {
  private ended: Detour[] = [];
  private open?: Detour;
  private lastExcess = 0;
  /** Where the trip was last on the route. */
  private lastOn?: Foot;
  /** As a detour's, over the whole trip. */
  excess = 0;

  constructor(
    private readonly road: Road,
    private readonly sensitivity: number,
  ) {}

  /** Returns the fix's metres off the line. `segment` is where the trip is thought to be. */
  add(fix: Fix, segment: number): number {
    const { road } = this;
    const excessOf = ({ offset, along }: Foot): number => (this.sensitivity * offset) / road.limitAt(along);
    const nearby = road.line.nearest(fix, segment - 1, segment + 1);
    // The rest of the line can only be nearer, which matters for few fixes.
    const foot = excessOf(nearby) <= Math.min(this.excess, REJOINED) ? nearby : road.line.nearest(fix);
    const excess = Math.min(excessOf(foot), excessOf(nearby));
    const borneOut = Math.min(excess, this.lastExcess);
    this.excess = Math.max(this.excess, borneOut);
    this.lastExcess = excess;

    if (excess <= (this.open ? REJOINED : 1)) {
      if (this.open) this.ended = this.all();
      this.open = undefined;
      this.lastOn = nearby.offset <= 2 * foot.offset ? nearby : foot;
    } else {
      this.open ??= { first: fix, last: fix, farthest: fix, metres: 0, excess: 0, leftAt: this.lastOn?.along };
      this.open.last = fix;
      this.open.excess = Math.max(this.open.excess, borneOut);
      if (foot.offset > this.open.metres) [this.open.farthest, this.open.metres] = [fix, foot.offset];
    }
    return foot.offset;
  }

  get isOff(): boolean {
    return this.open !== undefined;
  }

  /** The worst few, the worst first. */
  all(): Detour[] {
    return [...this.ended, ...(this.open ? [this.open] : [])]
      .filter(({ excess }) => excess > 1)
      .sort((a, b) => b.excess - a.excess)
      .slice(0, MOST_KEPT);
  }
}
