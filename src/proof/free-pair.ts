// The least cost of a mean of two sequences, were its length free. A vertex with several points of both could be split at
// no cost, so each has one point of one sequence and a run of the other.
import { floats, floatsFrom } from '../base/scratch';

/** Longer runs could lose more to rounding than `PAIR_MARGIN` allows for, and would take too long. */
export const LONGEST_PAIRED = 1000;
export const PAIR_MARGIN = 1 - 5e-10;

/** How many steps along a run in one channel take as long as one in `dimension` channels. */
const stepsIn = (dimension: number): number => 0.6 + 0.4 * dimension;

/** About how many steps a pair takes. Runs are cut short, on most data near the root of the length. */
export function usualSteps(length: number, dimension: number): number {
  return length ** 2.5 * stepsIn(dimension);
}

/** Works out one pair after another. Its tables have a row and a column of padding before the first. */
export class FreePairs {
  /** Along runs, over all pairs so far. */
  steps = 0;
  /** The least cost up to and including two points, and the least before a vertex that starts at them. */
  private readonly ends: Float64Array;
  private readonly entries: Float64Array;
  private readonly sums: Float64Array;
  private readonly inverses: Float64Array;

  constructor(
    private readonly dimension: number,
    longest: number,
  ) {
    this.ends = floats((longest + 1) ** 2);
    this.entries = floats(this.ends.length);
    this.sums = floats(dimension);
    this.inverses = floatsFrom(longest + 2, (count) => 1 / count);
  }

  /** A bound just under the least cost, or under `ceiling` if that is lower. 0 once `steps` has passed `lastStep`. */
  bound(a: Float64Array, b: Float64Array, ceiling: number, lastStep: number): number {
    const { ends, dimension } = this;
    const [rows, stride] = [a.length / dimension, b.length / dimension + 1];
    ends.fill(Infinity, 0, (rows + 1) * stride);
    ends[0] = 0;
    for (let row = 0; row < rows; row++) {
      if (this.steps > lastStep) return 0;
      this.steps += this.fillRow(a, b, row, stride, ceiling) * stepsIn(dimension);
    }
    return Math.min(ends[(rows + 1) * stride - 1], ceiling) * PAIR_MARGIN;
  }

  private fillRow(a: Float64Array, b: Float64Array, row: number, stride: number, ceiling: number): number {
    const { ends, entries } = this;
    let steps = 0;
    for (let column = 0, cell = (row + 1) * stride + 1; column < stride - 1; column++, cell++) {
      let entry = ends[cell - stride - 1];
      if (ends[cell - stride] < entry) entry = ends[cell - stride];
      if (ends[cell - 1] < entry) entry = ends[cell - 1];
      entries[cell] = entry;
      if (entry >= ceiling) continue;
      ends[cell] = ceiling;
      steps +=
        this.dimension === 1
          ? this.runOnLine(a, row, b[column], cell, stride) + this.runOnLine(b, column, a[row], cell, 1)
          : this.runInSpace(a, row, b, column, cell, stride) + this.runInSpace(b, column, a, row, cell, 1);
    }
    return steps;
  }

  /** Lowers a cell by the vertices that have `single` and a run of `points` that ends at `last`. Returns their number. */
  private runOnLine(points: Float64Array, last: number, single: number, cell: number, stride: number): number {
    const { ends, entries, inverses } = this;
    let best = ends[cell];
    let count = 0;
    for (let squares = 0, sum = 0, at = cell; count <= last;) {
      const gap = points[last - count++] - single;
      squares += gap * gap;
      sum += gap;
      const cost = entries[at] + (squares - sum * sum * inverses[count + 1]);
      if (cost < best) best = cost;
      // A longer run could be split here at no cost.
      if (ends[(at -= stride)] + (squares - sum * sum * inverses[count]) >= best) break;
    }
    ends[cell] = best;
    return count;
  }

  /** The same for several channels, with the point `single` of `other`. */
  private runInSpace(
    points: Float64Array,
    last: number,
    other: Float64Array,
    single: number,
    cell: number,
    stride: number,
  ): number {
    const { ends, entries, inverses, sums, dimension } = this;
    let best = ends[cell];
    let count = 0;
    for (let squares = 0, at = cell; count <= last;) {
      let explained = 0;
      for (let channel = 0; channel < dimension; channel++) {
        const gap = points[(last - count) * dimension + channel] - other[single * dimension + channel];
        const sum = (sums[channel] = count === 0 ? gap : sums[channel] + gap);
        squares += gap * gap;
        explained += sum * sum;
      }
      const cost = entries[at] + (squares - explained * inverses[++count + 1]);
      if (cost < best) best = cost;
      if (ends[(at -= stride)] + (squares - explained * inverses[count]) >= best) break;
    }
    ends[cell] = best;
    return count;
  }
}
