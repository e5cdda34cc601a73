// The best mean of two sequences for p = q = 2, after Brill et al. A vertex takes a range of each, so a table over the
// ends of both ranges holds the optimum.
import { floats } from '../base/scratch';
import { RangeErrors } from '../kernel';
import { suffixCosts } from '../simplify/least-squares';
import type { Problem } from './problem';

/** In entries, of the largest table. */
const LARGEST_TABLE = 2 ** 23;
/** One entry takes about as long as this many cells of a warping table. */
const CELLS_PER_ENTRY = 4;
/** Far above the rounding in a sum of squares. */
const CEILING_SLACK = 1 + 1e-9;

/** One of the two sequences, with what is known of each range, at `first * length + last`. Costs are weighted. */
class Side {
  readonly length: number;
  readonly errors: Float64Array;
  /** Each range's average, from its own first point. */
  readonly averages: Float64Array;
  /** At `first * (maxLength + 1) + vertices`: the least cost of the points from `first` on, were it alone. */
  readonly floors: Float64Array;

  constructor(
    readonly points: Float64Array,
    readonly weight: number,
    { space: { dimension }, maxLength }: Problem,
  ) {
    const length = (this.length = points.length / dimension);
    this.errors = floats(length * length);
    this.averages = floats(length * points.length);
    const ranges = new RangeErrors(points, dimension);
    for (let last = 0; last < length; last++) {
      ranges.extend();
      for (let first = 0, at = last; first <= last; first++, at += length) {
        this.errors[at] = weight * Math.max(ranges.errors[first], 0);
        for (let channel = 0; channel < dimension; channel++)
          this.averages[at * dimension + channel] = ranges.sums[first * dimension + channel] / (last - first + 1);
      }
    }
    this.floors = suffixCosts(points, dimension, maxLength).map((cost) => weight * cost);
  }
}

/** At `(lastOfA * b.length + lastOfB) * maxLength + vertex`: the least cost up to there, and where that vertex starts. */
class EndTable {
  readonly costs: Float64Array;
  private readonly starts: Int32Array;
  /** For the start at hand, by vertex: the least cost before it. */
  private readonly before: Float64Array;
  private readonly dimension: number;
  private readonly maxLength: number;

  constructor(
    private readonly a: Side,
    private readonly b: Side,
    { space, maxLength }: Problem,
    private readonly ceiling: number,
  ) {
    [this.dimension, this.maxLength] = [space.dimension, maxLength];
    this.costs = new Float64Array(a.length * b.length * maxLength).fill(Infinity);
    this.starts = new Int32Array(this.costs.length);
    this.before = floats(maxLength);
  }

  /** The cheapest entry after which `vertex` can start at these points. Sharing both with the one before never pays. */
  private entryBefore(i: number, j: number, vertex: number): number {
    const { costs, maxLength } = this;
    const own = (i * this.b.length + j) * maxLength + vertex - 1;
    const up = own - this.b.length * maxLength;
    if (i === 0 || j === 0) return i === 0 ? own - maxLength : up;
    const straight = costs[up] < costs[own - maxLength] ? up : own - maxLength;
    return costs[straight] < costs[up - maxLength] ? straight : up - maxLength;
  }

  /** Tries every vertex that starts at these points and could stay under the ceiling. Returns the entries looked at. */
  extendFrom(i: number, j: number): number {
    const { a, b, before, maxLength, ceiling } = this;
    const isFirst = i + j === 0;
    let [from, to, least] = [maxLength, 0, Infinity];
    for (let vertex = isFirst ? 0 : 1; vertex < (isFirst ? 1 : maxLength); vertex++) {
      const cost = (before[vertex] = isFirst ? 0 : this.costs[this.entryBefore(i, j, vertex)]);
      const left = maxLength - vertex;
      if (cost + a.floors[i * (maxLength + 1) + left] + b.floors[j * (maxLength + 1) + left] >= ceiling) continue;
      // One that needs more vertices to get here must be cheaper.
      if (cost >= least) continue;
      from = Math.min(from, vertex);
      to = vertex + 1;
      least = cost;
    }
    return (
      maxLength + (from < to ? this.offerRanges(i, j, from, to, ceiling - least) * (to - from + this.dimension + 1) : 0)
    );
  }

  private offerRanges(i: number, j: number, from: number, to: number, slack: number): number {
    const { a, b, before, costs, starts, dimension, maxLength } = this;
    const start = i * b.length + j;
    let tried = 0;
    for (let x = i, rangeA = i * a.length + i; x < a.length && a.errors[rangeA] <= slack; x++, rangeA++) {
      const massA = a.weight * (x - i + 1);
      for (let y = j, rangeB = j * b.length + j; y < b.length; y++, rangeB++, tried++) {
        const errors = a.errors[rangeA] + b.errors[rangeB];
        if (errors > slack) break;
        let apart = 0;
        for (let channel = 0; channel < dimension; channel++) {
          const firsts = a.points[i * dimension + channel] - b.points[j * dimension + channel];
          const gap = firsts + a.averages[rangeA * dimension + channel] - b.averages[rangeB * dimension + channel];
          apart += gap * gap;
        }
        const massB = b.weight * (y - j + 1);
        const own = errors + apart * massA * (massB / (massA + massB));
        if (own > slack) continue;
        for (let vertex = from, at = (x * b.length + y) * maxLength + from; vertex < to; vertex++, at++) {
          if (before[vertex] + own >= costs[at]) continue;
          costs[at] = before[vertex] + own;
          starts[at] = start;
        }
      }
    }
    return tried;
  }

  /** The vertices on the way to an entry. */
  centerAt(entry: number): Float64Array {
    const { a, b, dimension, maxLength } = this;
    const center = floats(((entry % maxLength) + 1) * dimension);
    for (let vertex = entry % maxLength; vertex >= 0; vertex--) {
      const [start, end] = [this.starts[entry], Math.floor(entry / maxLength)];
      const [i, j, x, y] = [Math.floor(start / b.length), start % b.length, Math.floor(end / b.length), end % b.length];
      const [massA, massB] = [a.weight * (x - i + 1), b.weight * (y - j + 1)];
      for (let channel = 0; channel < dimension; channel++) {
        const origin = a.points[i * dimension + channel];
        const ofA = a.averages[(i * a.length + x) * dimension + channel];
        const ofB = b.points[j * dimension + channel] - origin + b.averages[(j * b.length + y) * dimension + channel];
        center[vertex * dimension + channel] = origin + ofA + (ofB - ofA) * (massB / (massA + massB));
      }
      if (vertex > 0) entry = this.entryBefore(i, j, vertex);
    }
    return center;
  }
}

export interface PairOptimum {
  readonly cost: number;
  /** Absent if no mean costs less than the ceiling, which `cost` then is. */
  readonly center?: Float64Array;
}

/** Whether the problem is one of two sequences by least squares, and its tables fit in memory. */
export function isSolvablePair({ space, series, exponent, maxLength }: Problem): boolean {
  if (series.length !== 2 || !space.isLeastSquares || exponent !== 1) return false;
  const entries = space.lengthOf(series[0]) * space.lengthOf(series[1]) * maxLength;
  return Math.max(entries, space.longestOf(series) ** 2 * space.dimension) <= LARGEST_TABLE;
}

/**
 * O(m⁴ℓ) time at worst, and far less with a `ceiling` near the optimum. Undefined if it would take over `mostCells`.
 * The problem must be a solvable pair.
 */
export function pairOptimum(problem: Problem, ceiling: number, mostCells: number): PairOptimum | undefined {
  const { series, weights, maxLength, work } = problem;
  const limit = work.cells + Math.min(mostCells, work.remaining);
  const [a, b] = series.map((points, index) => new Side(points, weights[index], problem));
  work.spend(CELLS_PER_ENTRY * (a.length ** 2 + b.length ** 2) * maxLength);
  const table = new EndTable(a, b, problem, ceiling * CEILING_SLACK);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      if (work.cells >= limit) return undefined;
      work.spend(CELLS_PER_ENTRY * table.extendFrom(i, j));
    }
  }
  const wholes = table.costs.subarray(-maxLength);
  const cost = wholes.reduce((least, own) => Math.min(least, own));
  if (!(cost < ceiling)) return { cost: ceiling };
  return { cost, center: table.centerAt(table.costs.length - maxLength + wholes.indexOf(cost)) };
}
