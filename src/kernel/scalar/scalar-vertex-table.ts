import { floats, integers } from '../../base/scratch';
import type { VertexChoice, VertexTable } from '../contracts/tables';

export function scalarTable({ space, points, candidates, maxRanges }: VertexChoice): VertexTable {
  const length = space.lengthOf(points);
  const at = (ranges: number, end: number): number => end * (maxRanges + 1) + ranges;
  const costs = floats(at(0, length + 1)).fill(Infinity, at(0, 1));
  const vertices = integers(costs.length);
  const fillRow = space.costRows(points, candidates);
  const row = floats(space.lengthOf(candidates));
  const layers = Array.from({ length: maxRanges }, () => floats(row.length).fill(Infinity));
  for (let end = 1; end <= length; end++) {
    fillRow(end - 1, row, 0, row.length - 1);
    layers.forEach((runs, fewer) => {
      const before = costs[at(fewer, end - 1)];
      let best = 0;
      for (let vertex = 0; vertex < row.length; vertex++) {
        runs[vertex] = (runs[vertex] < before ? runs[vertex] : before) + row[vertex];
        if (runs[vertex] < runs[best]) best = vertex;
      }
      costs[at(fewer + 1, end)] = runs[best];
      vertices[at(fewer + 1, end)] = best;
    });
  }
  return { costs: (ranges, end) => costs[at(ranges, end)], lastVertex: (ranges, end) => vertices[at(ranges, end)] };
}
