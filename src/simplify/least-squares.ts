import { floats } from '../base/scratch';
import { withLeastSquares } from '../kernel';
import type { Space } from '../sequence/space';
import { type Cutting, type GrowingCost, rangesBehind } from './cutting';

/** Far above the rounding in a sum of squares. */
const CEILING_SLACK = 1 + 1e-6;

function growingError(points: Float64Array, dimension: number, end: number): GrowingCost {
  const sums = floats(dimension);
  let squares = 0;
  return (start) => {
    let explained = 0;
    for (let channel = 0; channel < dimension; channel++) {
      const gap = points[start * dimension + channel] - points[(end - 1) * dimension + channel];
      squares += gap * gap;
      explained += (sums[channel] += gap) * sums[channel];
    }
    return squares - explained / (end - start);
  };
}

/** A little over the cost of ranges of equal length, which the best ones cannot exceed. */
function evenCuttingCost(points: Float64Array, dimension: number, count: number): number {
  const size = Math.ceil(points.length / dimension / count) * dimension;
  let cost = 0;
  for (let first = 0; first < points.length; first += size) {
    const end = Math.min(first + size, points.length);
    for (let channel = first; channel < first + dimension; channel++) {
      let sum = 0;
      let squares = 0;
      for (let at = channel; at < end; at += dimension) {
        const gap = points[at] - points[channel];
        sum += gap;
        squares += gap * gap;
      }
      cost += squares - (sum / ((end - first) / dimension)) * sum;
    }
  }
  return cost * CEILING_SLACK + Number.MIN_VALUE;
}

/** The cost of `cutByLeastSquares`, or `ceiling` if that is lower. */
export function leastSquaresCost(points: Float64Array, dimension: number, maxRanges: number, ceiling: number): number {
  return withLeastSquares(points, dimension, maxRanges, ceiling, (costs) =>
    Math.min(costs(maxRanges, points.length / dimension), ceiling),
  );
}

/** At `first * (maxRanges + 1) + ranges`: the least cost of the points from `first` on, with at most so many ranges. */
export function suffixCosts(points: Float64Array, dimension: number, maxRanges: number): Float64Array {
  const length = points.length / dimension;
  const backwards = points.map(
    (_, at) => points[(length - 1 - Math.floor(at / dimension)) * dimension + (at % dimension)],
  );
  const suffixes = floats(length * (maxRanges + 1));
  const most = Math.min(maxRanges, length);
  // The table's last layer has a cost only for the whole, so it gets one layer more.
  withLeastSquares(backwards, dimension, most + 1, Infinity, (costs) => {
    for (let first = 0; first < length; first++)
      for (let ranges = 1; ranges <= most; ranges++)
        suffixes[first * (maxRanges + 1) + ranges] = costs(ranges, length - first);
  });
  return suffixes;
}

/** The best simplification of all for p = 2 in Euclidean space: each vertex is the average of its range. */
export function cutByLeastSquares(space: Space, points: Float64Array, maxRanges: number): Cutting {
  const { dimension } = space;
  const ranges = withLeastSquares(
    points,
    dimension,
    maxRanges,
    evenCuttingCost(points, dimension, maxRanges),
    (costs) => rangesBehind(costs, space.lengthOf(points), maxRanges, (_, end) => growingError(points, dimension, end)),
  );
  const vertices = floats(ranges.length * dimension);
  ranges.forEach(([first, last], vertex) => {
    for (let channel = 0; channel < dimension; channel++) {
      const origin = points[first * dimension + channel];
      let sum = 0;
      for (let point = first + 1; point <= last; point++) sum += points[point * dimension + channel] - origin;
      vertices[vertex * dimension + channel] = origin + sum / (last - first + 1);
    }
  });
  return { vertices, ranges };
}
