import { finiteCost } from '../errors';
import type { PrefixCosts } from '../kernel/least-squares';
import { withRuns } from '../kernel/runs';
import type { Space } from '../sequence/space';
import { type Cutting, rangesBehind } from './cutting';

interface Table {
  readonly costs: PrefixCosts;
  /** The index of the last range's vertex. */
  readonly lastVertex: (ranges: number, end: number) => number;
}

function solve(space: Space, points: Float64Array, maxRanges: number): Table {
  const length = space.lengthOf(points);
  const at = (ranges: number, end: number): number => end * (maxRanges + 1) + ranges;
  const costs = new Float64Array(at(0, length + 1)).fill(Infinity, at(0, 1));
  const vertices = new Int32Array(costs.length);
  const fillRow = space.costRows(points, points);
  const row = new Float64Array(length);
  withRuns(maxRanges, length, (runs) => {
    for (let end = 1; end <= length; end++) {
      fillRow(end - 1, row, 0, length - 1);
      runs.next(row);
      for (let ranges = 1; ranges <= maxRanges; ranges++) {
        const cost = (costs[at(ranges, end)] = runs.extend(ranges - 1, costs[at(ranges - 1, end - 1)]));
        vertices[at(ranges, end)] = runs.candidateWith(ranges - 1, cost, vertices[at(ranges, end - 1)]);
      }
    }
  });
  finiteCost(costs[at(maxRanges, length)]);
  return { costs: (ranges, end) => costs[at(ranges, end)], lastVertex: (ranges, end) => vertices[at(ranges, end)] };
}

/** The cost of `cutAtInputVertices`. */
export function inputVertexCost(space: Space, points: Float64Array, maxRanges: number): number {
  return solve(space, points, maxRanges).costs(maxRanges, space.lengthOf(points));
}

/**
 * The best simplification whose vertices are points of the input, in any metric. Its distance is at most twice that
 * of the best of all. O(m²ℓ) time, O(mℓ) memory.
 */
export function cutAtInputVertices(space: Space, points: Float64Array, maxRanges: number): Cutting {
  const { costs, lastVertex } = solve(space, points, maxRanges);
  const chosen: number[] = [];
  const ranges = rangesBehind(costs, space.lengthOf(points), maxRanges, (count, end) => {
    const vertex = lastVertex(count, end);
    chosen.push(vertex);
    let cost = 0;
    return (start) => (cost += space.cost(points, start, points, vertex));
  });
  return { vertices: space.pick(points, chosen.reverse()), ranges };
}
