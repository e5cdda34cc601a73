import type { Line } from './line';
import { offSegment, type Position, shareNearest } from './position';

interface Piece {
  readonly first: number;
  readonly last: number;
  /** The point between them that is farthest from their segment. */
  readonly worst: number;
  readonly metres: number;
}

function pieceOf(points: readonly Position[], first: number, last: number): Piece {
  let [worst, metres, share] = [first, 0, 0];
  for (let index = first + 1; index < last; index++) {
    // Never going back keeps the turns of a way that doubles back on itself.
    share = Math.max(share, shareNearest(points[index], points[first], points[last]));
    const offset = offSegment(points[index], points[first], points[last], share);
    if (offset > metres) [worst, metres] = [index, offset];
  }
  return { first, last, worst, metres };
}

/** After Douglas and Peucker, the worst piece first: until all is within `tolerance` metres, or `most` are taken. */
export function outline(points: readonly Position[], tolerance: number, most: number): Position[] {
  const pieces = [pieceOf(points, 0, points.length - 1)];
  while (pieces.length < most - 1) {
    const index = pieces.reduce((best, { metres }, at) => (metres > pieces[best].metres ? at : best), 0);
    const { first, last, worst, metres } = pieces[index];
    if (metres <= tolerance) break;
    pieces.splice(index, 1, pieceOf(points, first, worst), pieceOf(points, worst, last));
  }
  return [points[0], ...pieces.map(({ last }) => points[last])];
}

/** The metres that each vertex stands for, times its distance from the segment that would replace it. */
function costOfSkipping({ vertices, alongs }: Line, first: number, last: number): number {
  let cost = 0;
  for (let index = first + 1; index < last; index++)
    cost += (alongs[index + 1] - alongs[index - 1]) * offSegment(vertices[index], vertices[first], vertices[last]);
  return cost;
}

/** The `count` vertices, both ends among them, whose segments stay nearest to the line. O(vertices³). */
export function bestVertices(line: Line, count: number): Position[] {
  const { vertices } = line;
  if (count >= vertices.length) return [...vertices];
  if (count === 1) return [vertices[vertices.length >> 1]];
  const skipping = vertices.map((_, last) =>
    Float64Array.from({ length: last }, (_, first) => costOfSkipping(line, first, last)),
  );
  let costs = vertices.map((_, index): number => (index === 0 ? 0 : Infinity));
  const parents = Array.from({ length: count - 1 }, () => {
    const before = costs;
    const parent = vertices.map(() => 0);
    costs = skipping.map((from, last) => {
      let least = Infinity;
      from.forEach((cost, first) => {
        if (before[first] + cost < least) [least, parent[last]] = [before[first] + cost, first];
      });
      return least;
    });
    return parent;
  });
  const chosen = parents.reduceRight((later, parent) => [parent[later[0]], ...later], [vertices.length - 1]);
  return chosen.map((index) => vertices[index]);
}
