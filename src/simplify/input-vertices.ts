import { finiteCost } from '../base/errors';
import { copyOf, indicesUpTo } from '../base/scratch';
import { withVertexTable } from '../kernel';
import type { Space } from '../sequence/space';
import { type Cutting, rangesBehind } from './cutting';

/** Each distinct point once, in order. States and rounded readings have few. */
function candidatesIn(space: Space, points: Float64Array): Float64Array {
  const { dimension } = space;
  const sorted = dimension === 1 ? copyOf(points).sort() : points;
  const compare = (a: number, b: number): number => {
    let channel = 0;
    while (channel < dimension - 1 && sorted[a * dimension + channel] === sorted[b * dimension + channel]) channel++;
    return sorted[a * dimension + channel] - sorted[b * dimension + channel];
  };
  const order = Array.from(indicesUpTo(space.lengthOf(points)));
  if (dimension > 1) order.sort(compare);
  return space.pick(
    sorted,
    order.filter((index, rank) => rank === 0 || compare(index, order[rank - 1]) !== 0),
  );
}

/** The cost of `cutAtInputVertices`, or `ceiling` if that is lower. */
export function inputVertexCost(space: Space, points: Float64Array, maxRanges: number, ceiling: number): number {
  const choice = { space, points, candidates: candidatesIn(space, points), maxRanges, ceiling };
  return withVertexTable(choice, ({ costs }) =>
    finiteCost(Math.min(costs(maxRanges, space.lengthOf(points)), ceiling)),
  );
}

/**
 * The best simplification whose vertices are points of the input, in any metric. Its distance is at most twice that
 * of the best of all. O(m²ℓ) time, O(mℓ) memory.
 */
export function cutAtInputVertices(space: Space, points: Float64Array, maxRanges: number): Cutting {
  const candidates = candidatesIn(space, points);
  return withVertexTable({ space, points, candidates, maxRanges }, ({ costs, lastVertex }) => {
    finiteCost(costs(maxRanges, space.lengthOf(points)));
    const chosen: number[] = [];
    const ranges = rangesBehind(costs, space.lengthOf(points), maxRanges, (count, end) => {
      const vertex = lastVertex(count, end);
      chosen.push(vertex);
      let cost = 0;
      return (start) => (cost += space.cost(points, start, candidates, vertex));
    });
    return { vertices: space.pick(candidates, chosen.reverse()), ranges };
  });
}
