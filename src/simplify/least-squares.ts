import { withLeastSquares } from '../kernel/least-squares';
import { floats } from '../sequence/scratch';
import type { Space } from '../sequence/space';
import { type Cutting, type GrowingCost, rangesBehind } from './cutting';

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

/** The cost of `cutByLeastSquares`, or `ceiling` if that is lower. */
export function leastSquaresCost(points: Float64Array, dimension: number, maxRanges: number, ceiling: number): number {
  return withLeastSquares(points, dimension, maxRanges, ceiling, (costs) =>
    Math.min(costs(maxRanges, points.length / dimension), ceiling),
  );
}

/** The best simplification of all for p = 2 in Euclidean space: each vertex is the average of its range. */
export function cutByLeastSquares(space: Space, points: Float64Array, maxRanges: number): Cutting {
  const { dimension } = space;
  const ranges = withLeastSquares(points, dimension, maxRanges, Infinity, (costs) =>
    rangesBehind(costs, space.lengthOf(points), maxRanges, (_, end) => growingError(points, dimension, end)),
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
