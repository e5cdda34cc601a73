import { floatsFrom } from '../base/scratch';
import type { Space } from '../sequence/space';

/** In a rest, the points stay within this share of the way from its first to the pattern's farthest. */
const RADIUS_SHARE = 1 / 2;
/** Keeps the floor below every true cost by more than rounding. */
const FLOOR_SLACK = 0.99;

/** The points of a recording that stay near the one at `start`, and so cannot be much like the pattern. */
export class Rest {
  /** Every stretch within the rest costs more, by the triangle inequality. A custom metric need not obey that. */
  readonly floor: number = 0;
  private readonly radius: number = 0;

  constructor(
    private readonly space: Space,
    pattern: Float64Array,
    private readonly recording: Float64Array,
    private readonly start: number,
  ) {
    if (space.metric === 'custom') return;
    const distances = floatsFrom(space.lengthOf(pattern), (at) => space.distance(pattern, at, recording, start));
    this.radius = RADIUS_SHARE * distances.reduce((most, distance) => Math.max(most, distance));
    for (const distance of distances) this.floor += FLOOR_SLACK * space.raise(Math.max(distance - this.radius, 0));
  }

  length(): number {
    const { space, recording, start, radius } = this;
    const total = space.lengthOf(recording);
    let end = start;
    while (end < total && space.distance(recording, start, recording, end) <= radius) end++;
    return end - start;
  }
}
