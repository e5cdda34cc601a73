import { medianOfThree, smooths } from '../measuring/lens';
import { type Course, LONGEST } from './course';

/** For a bin in which an example stands still, or for each of its bins that is passed over. */
export const PACE_COST = 0.1;
/** No glitch costs more than the whole scale. */
const MOST_POINT_COST = 1;

/**
 * A sequence so far, warped onto the start of each example of a course. Readings are averaged into bins, and a bin
 * costs one row of each example's table. The bins are bounded in number, and so are time and memory.
 */
export class Track {
  readonly size: number;
  /** The bins that have been warped. Smoothing holds the newest back. */
  count = 0;
  /** For each example, the least cost so far, and the bin at which that warping ends. */
  readonly costs: Float64Array;
  readonly positions: Int32Array;
  /** The warped bins. */
  readonly smooth: number[] = [];
  private readonly width: number;
  private readonly rows: Float32Array;
  private readonly feature: Float64Array;
  private readonly sums: Float64Array;
  /** The last three bins, the newest last. */
  private readonly recent: Float64Array;
  private readonly most: number;
  private closed = 0;
  private position = 0;

  constructor(
    readonly course: Course,
    longest: number = Infinity,
  ) {
    const { lens, guides, extent, bins } = course;
    this.size = extent / bins;
    this.width = lens?.width ?? 0;
    this.most = lens ? Math.min(Math.ceil(longest / this.size) + 1, LONGEST * bins) : 0;
    this.costs = new Float64Array(guides.length);
    this.positions = new Int32Array(guides.length).fill(-1);
    this.rows = new Float32Array(guides.reduce((total, { count }) => total + count, 0)).fill(Infinity);
    this.feature = new Float64Array(this.width);
    this.sums = new Float64Array(this.width);
    this.recent = new Float64Array(3 * this.width);
  }

  /** The values at `offset` have held from the last position to this one. */
  hold(values: Float64Array, offset: number, until: number): void {
    const { sums, size } = this;
    while (this.position < until && this.closed < this.most) {
      const end = (this.closed + 1) * size;
      const reached = Math.min(end, until);
      const share = (reached - this.position) / size;
      for (let channel = 0; channel < sums.length; channel++) sums[channel] += share * values[offset + channel];
      this.position = reached;
      if (reached === end) this.close();
    }
  }

  private close(): void {
    const { recent, sums, width, smooth } = this;
    const { lens, bins } = this.course;
    recent.copyWithin(0, width).set(sums, 2 * width);
    sums.fill(0);
    this.closed++;
    const isSmoothed = !!lens && smooths(lens, bins);
    const due = !isSmoothed ? this.closed : this.closed < 3 ? 0 : this.closed - 1;
    while (this.count < due) {
      for (let channel = 0; channel < width; channel++) {
        const newest = recent[2 * width + channel];
        const value = isSmoothed ? medianOfThree(recent[channel], recent[width + channel], newest) : newest;
        smooth.push(value);
        this.feature[channel] = lens?.feature(value, channel) ?? 0;
      }
      this.warp();
      this.count++;
    }
  }

  private warp(): void {
    const { rows, feature, width } = this;
    let offset = 0;
    this.course.guides.forEach(({ features, count }, guide) => {
      // The old row's three cells to the left. The start lies just before the first.
      let one = this.count === 0 ? 0 : Infinity;
      let two = Infinity;
      let three = Infinity;
      let least = Infinity;
      let position = 0;
      const reach = Math.min(count, 3 * (this.count + 1));
      for (let at = 0; at < reach; at++) {
        const old = rows[offset + at];
        let gap = Math.abs(feature[0] - features[at * width]);
        if (width > 1) {
          gap *= gap;
          for (let channel = 1; channel < width; channel++)
            gap += (feature[channel] - features[at * width + channel]) ** 2;
          gap = Math.sqrt(gap);
        }
        const paced = (old < two ? old : two) + PACE_COST;
        const skipped = three + 2 * PACE_COST;
        const before = one < paced ? one : paced;
        const cost = (before < skipped ? before : skipped) + (gap < MOST_POINT_COST ? gap : MOST_POINT_COST);
        rows[offset + at] = cost;
        if (cost < least) {
          least = cost;
          position = at;
        }
        three = two;
        two = one;
        one = old;
      }
      this.costs[guide] = least;
      this.positions[guide] = position;
      offset += count;
    });
  }
}
