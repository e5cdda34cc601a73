import { finiteCost } from '../errors';
import type { PrefixCosts } from '../kernel/least-squares';
import { withRuns } from '../kernel/runs';
import { floats, integers } from '../sequence/scratch';
import type { Space } from '../sequence/space';
import { type Cutting, rangesBehind } from './cutting';

interface Table {
  readonly costs: PrefixCosts;
  /** The index of the last range's vertex among the candidates. */
  readonly lastVertex: (ranges: number, end: number) => number;
}

/** Each distinct point once. States and rounded readings have few. */
function candidatesIn(space: Space, points: Float64Array): Float64Array {
  const indices = new Map<number | string, number>();
  for (let index = 0; index < space.lengthOf(points); index++) indices.set(space.keyOf(points, index), index);
  return space.pick(points, [...indices.values()]);
}

/** With a `ceiling`, only costs are wanted, and those above it may come out higher still. */
function solve(
  space: Space,
  points: Float64Array,
  candidates: Float64Array,
  maxRanges: number,
  ceiling?: number,
): Table {
  const length = space.lengthOf(points);
  const at = (ranges: number, end: number): number => end * (maxRanges + 1) + ranges;
  const costs = floats(at(0, length + 1)).fill(Infinity, at(0, 1));
  const vertices = integers(costs.length);
  const fillRow = space.costRows(points, candidates);
  const row = floats(space.lengthOf(candidates));
  withRuns(maxRanges, row.length, (runs) => {
    for (let end = 1, lowest = 1; end <= length; end++) {
      fillRow(end - 1, row, 0, row.length - 1);
      runs.next(row);
      for (let ranges = lowest; ranges <= maxRanges; ranges++) {
        const cost = (costs[at(ranges, end)] = runs.extend(ranges - 1, costs[at(ranges - 1, end - 1)]));
        if (ceiling === undefined)
          vertices[at(ranges, end)] = runs.candidateWith(ranges - 1, cost, vertices[at(ranges, end - 1)]);
        else if (cost > ceiling) lowest = ranges + 1;
      }
    }
  });
  return { costs: (ranges, end) => costs[at(ranges, end)], lastVertex: (ranges, end) => vertices[at(ranges, end)] };
}

/** The cost of `cutAtInputVertices`, or `ceiling` if that is lower. */
export function inputVertexCost(space: Space, points: Float64Array, maxRanges: number, ceiling: number): number {
  const { costs } = solve(space, points, candidatesIn(space, points), maxRanges, ceiling);
  return finiteCost(Math.min(costs(maxRanges, space.lengthOf(points)), ceiling));
}

/**
 * The best simplification whose vertices are points of the input, in any metric. Its distance is at most twice that
 * of the best of all. O(m²ℓ) time, O(mℓ) memory.
 */
export function cutAtInputVertices(space: Space, points: Float64Array, maxRanges: number): Cutting {
  const candidates = candidatesIn(space, points);
  const { costs, lastVertex } = solve(space, points, candidates, maxRanges);
  finiteCost(costs(maxRanges, space.lengthOf(points)));
  const chosen: number[] = [];
  const ranges = rangesBehind(costs, space.lengthOf(points), maxRanges, (count, end) => {
    const vertex = lastVertex(count, end);
    chosen.push(vertex);
    let cost = 0;
    return (start) => (cost += space.cost(points, start, candidates, vertex));
  });
  return { vertices: space.pick(candidates, chosen.reverse()), ranges };
}
