import { floats, integers } from '../base/scratch';
import { pairOf, traceWarping } from '../kernel';
import { centerOf } from '../sequence/best-vertex';
import type { IndexRange } from '../sequence/sequence';
import type { Space } from '../sequence/space';
import type { Cutting } from './cutting';
import { cutAtInputVertices } from './input-vertices';
import { cutByLeastSquares } from './least-squares';

const REFINEMENTS = 8;

/** Medians on a line and most frequent states are input points anyway. */
export function inputVerticesAreBest({ metric, dimension, power }: Space): boolean {
  return metric === 'discrete' || (metric === 'euclidean' && dimension === 1 && power === 1);
}

/** One vertex for each run of equal points, if there are no more than `maxRanges` runs. */
export function losslessCutting(space: Space, points: Float64Array, maxRanges: number): Cutting | undefined {
  const ranges: IndexRange[] = [[0, 0]];
  for (let index = 1; index < space.lengthOf(points) && ranges.length <= maxRanges; index++) {
    const run = ranges[ranges.length - 1];
    if (space.distance(points, index, points, run[0]) === 0) run[1] = index;
    else ranges.push([index, index]);
  }
  if (ranges.length > maxRanges) return undefined;
  return {
    vertices: space.pick(
      points,
      ranges.map(([first]) => first),
    ),
    ranges,
  };
}

/** Cuts anew for given vertices. One that would only share a point with its neighbour is left out. */
function recut(space: Space, points: Float64Array, vertices: Float64Array): Cutting {
  const warping = integers(2 * space.lengthOf(vertices));
  traceWarping(pairOf(space, vertices, points), warping);
  const kept: number[] = [];
  const ranges: IndexRange[] = [];
  for (let vertex = 0, next = 0; 2 * vertex < warping.length; vertex++) {
    const last = warping[2 * vertex + 1];
    if (last < next) continue;
    kept.push(vertex);
    ranges.push([next, last]);
    next = last + 1;
  }
  return 2 * kept.length === warping.length ? { vertices, ranges } : recut(space, points, space.pick(vertices, kept));
}

function refined(space: Space, points: Float64Array, cutting: Cutting): Cutting {
  for (let round = 0; round < REFINEMENTS; round++) {
    const { vertices, ranges } = cutting;
    const moved = floats(vertices.length);
    ranges.forEach(([first, last], vertex) => {
      const section = { points: space.slice(points, first, last), weights: floats(last - first + 1).fill(1) };
      moved.set(centerOf(space, section, space.slice(vertices, vertex)), vertex * space.dimension);
    });
    if (moved.every((value, at) => value === vertices[at])) break;
    cutting = recut(space, points, moved);
  }
  return cutting;
}

/** The best simplification with input vertices, or one with free vertices that is at least as good. */
export function cut(space: Space, points: Float64Array, maxLength: number, vertices: 'free' | 'input'): Cutting {
  const lossless = losslessCutting(space, points, maxLength);
  if (lossless) return lossless;
  if (vertices === 'free' && space.isLeastSquares) return cutByLeastSquares(space, points, maxLength);
  const cutting = cutAtInputVertices(space, points, maxLength);
  const refinable = vertices === 'free' && space.metric !== 'custom' && !inputVerticesAreBest(space);
  return refinable ? refined(space, points, cutting) : cutting;
}
