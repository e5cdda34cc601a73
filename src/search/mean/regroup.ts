// Descent moves each vertex by itself. This moves all of them, and from one part of the centre to another.
import { floats, integers } from '../../base/scratch';
import type { Dataset, Fit } from '../../fit/dataset';
import { memberWeights } from '../../fit/section';

/** The time grows with the square of the length, and one misplaced vertex matters little in a long centre. */
const LONGEST = 24;
/** Shorter ranges leave nothing to cut. */
const POINTS_PER_VERTEX = 3;

/** The places in a cut's row. Points are before a cut, or only before it: the difference is what both sides share. */
const MASS = 0;
const ONLY_MASS = 1;
const SUM = 2;
const ONLY_SUM = 3;
const SHARED_SQUARES = 4;
const ROW = 5;

/** For one channel, a row of weighted sums over the members for each cut. The parts of a short range share its points. */
function rowsOf(data: Dataset, fit: Fit, weights: Float64Array, parts: number, channel: number): Float64Array {
  const { members, ranges, masses } = fit;
  const rows = floats((masses.length * parts + 1) * ROW);
  for (let position = 0, range = 0; position < members.length; position++) {
    const prefixes = data.prefixSums(members[position], channel);
    const weight = weights[position];
    for (let row = 0, sum = 0; row + ROW < rows.length; range += 2) {
      const size = ranges[range + 1] - ranges[range] + 1;
      for (let part = 1, first = ranges[range]; part <= parts; part++) {
        const shared = sum - prefixes[first];
        rows[row + ONLY_MASS] += weight * first;
        rows[row + ONLY_SUM] += weight * prefixes[first];
        rows[row + SHARED_SQUARES] += weight * shared * shared;
        const next = ranges[range] + (((part * size) / parts) | 0);
        const end = Math.max(next, first + 1);
        sum = prefixes[end];
        row += ROW;
        rows[row + MASS] += weight * end;
        rows[row + SUM] += weight * sum;
        first = next;
      }
    }
  }
  return rows;
}

const massBetween = (rows: Float64Array, start: number, end: number): number =>
  rows[end * ROW + MASS] - rows[start * ROW + ONLY_MASS];
const sumBetween = (rows: Float64Array, start: number, end: number): number =>
  rows[end * ROW + SUM] - rows[start * ROW + ONLY_SUM];

/** At `end * span + size - 1`: the cost of one vertex for `size` parts, but for the squares that any choice pays. */
function addGroupCosts(costs: Float64Array, rows: Float64Array, span: number): void {
  for (let end = 1; end * ROW < rows.length; end++) {
    for (let start = end - 1, at = end * span; start >= 0 && start >= end - span; start--, at++) {
      const sum = sumBetween(rows, start, end);
      costs[at] += rows[start * ROW + SHARED_SQUARES] - (sum * sum) / massBetween(rows, start, end);
    }
  }
}

/** For each of `length` groups and each end, the number of parts in the group on the cheapest way there. 0 leaves it out. */
function bestSizes(costs: Float64Array, count: number, span: number, length: number): Int32Array {
  const least = floats(count + 1).fill(Infinity, 1);
  const sizes = integers(length * (count + 1));
  for (let group = 0; group < length; group++) {
    const lowest = Math.max(group + 1, count - (length - 1 - group) * span);
    for (let end = Math.min(count, (group + 1) * span); end >= lowest; end--) {
      for (let size = Math.min(span, end - group); size > 0; size--) {
        const total = least[end - size] + costs[end * span + size - 1];
        if (total < least[end]) {
          least[end] = total;
          sizes[group * (count + 1) + end] = size;
        }
      }
    }
  }
  return sizes;
}

/**
 * Cuts each section into `parts`, and joins neighbouring parts into the best centre of at most `length` vertices that the
 * present warpings allow. Undefined but for a short mean by least squares, and where sums overflow.
 */
export function regrouped(data: Dataset, fit: Fit, parts: number, length: number): Float64Array | undefined {
  const { space, series, maxLength } = data;
  if (!space.isLeastSquares || maxLength > Math.min(LONGEST, space.longestOf(series) / POINTS_PER_VERTEX))
    return undefined;
  const count = fit.masses.length * parts;
  const span = (Math.ceil(fit.masses.length / length) + 1) * parts;
  const weights = memberWeights(data, fit);
  const channels = Array.from({ length: space.dimension }, (_, channel) => rowsOf(data, fit, weights, parts, channel));
  const costs = floats((count + 1) * span);
  channels.forEach((rows) => addGroupCosts(costs, rows, span));
  const sizes = bestSizes(costs, count, span, length);

  const center = floats(length * space.dimension);
  let at = center.length;
  for (let group = length - 1, end = count; group >= 0; group--) {
    const start = end - sizes[group * (count + 1) + end];
    for (let channel = space.dimension - 1; channel >= 0 && start < end; channel--) {
      const rows = channels[channel];
      center[--at] = series[0][channel] + sumBetween(rows, start, end) / massBetween(rows, start, end);
    }
    end = start;
  }
  return at < center.length && center.every(Number.isFinite) ? center.subarray(at) : undefined;
}
