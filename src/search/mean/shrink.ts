import { floats, integers } from '../../base/scratch';
import type { Dataset, Fit } from '../../fit/dataset';
import { memberWeights } from '../../fit/section';
import { recentered } from './descend';

/** A few points of a long range tell enough about it. */
const LOOKS_PER_RANGE = 4;

/**
 * For each vertex, by about how much the cost would change without it: its own points go to its neighbours, and the points
 * that it only shares are no longer paid for twice. So a vertex that few sequences have a use for comes out negative.
 */
export function removalCosts(data: Dataset, fit: Fit, center: Float64Array): Float64Array {
  const { space, aligner } = data;
  if (aligner.steps && fit.pulls && fit.masses.length > 1) return aligner.steps.removalCosts(center, fit);
  const { members, ranges } = fit;
  const last = fit.masses.length - 1;
  const weights = memberWeights(data, fit);
  const changes = floats(last + 1);
  for (let position = 0, at = 0; position < members.length; position++) {
    const points = data.series[members[position]];
    for (let vertex = 0; vertex <= last; vertex++, at += 2) {
      const firstOwn = vertex > 0 ? ranges[at - 1] + 1 : 0;
      const lastOwn = vertex < last ? ranges[at + 2] - 1 : ranges[at + 1];
      let change = 0;
      if (ranges[at] < firstOwn) change -= space.cost(center, vertex, points, ranges[at]);
      if (ranges[at + 1] > lastOwn && ranges[at + 1] >= firstOwn)
        change -= space.cost(center, vertex, points, ranges[at + 1]);

      const size = lastOwn - firstOwn + 1;
      const looks = size > LOOKS_PER_RANGE / 2 ? LOOKS_PER_RANGE : size;
      let allToPrevious = vertex > 0 ? 0 : Infinity;
      let restToNext = 0;
      for (let look = 0; look < looks; look++) {
        const point = firstOwn + ((((2 * look + 1) * size) / (2 * looks)) | 0);
        const now = space.cost(center, vertex, points, point);
        restToNext =
          vertex < last
            ? Math.min(allToPrevious, restToNext) + space.cost(center, vertex + 1, points, point) - now
            : Infinity;
        if (vertex > 0) allToPrevious += space.cost(center, vertex - 1, points, point) - now;
      }
      if (looks > 0) change += (Math.min(allToPrevious, restToNext) * size) / looks;
      changes[vertex] += weights[position] * change;
    }
  }
  return changes;
}

/** Leaves out the vertices that are missed least, down to `maxLength`, and any more whose removal pays. */
export function shrunk(data: Dataset, fit: Fit, maxLength: number): Float64Array {
  const center = recentered(data, fit);
  const changes = removalCosts(data, fit, center);
  const vertices = Array.from(changes.keys());
  const cheapestFirst = vertices.toSorted((a, b) => changes[a] - changes[b]);
  // Vertex v is at v + 1, so that each has two neighbours.
  const removed = integers(vertices.length + 2);
  let left = vertices.length;

  // Each estimate counts on both neighbours, so those stay unless there is no other way.
  for (let rank = 0; rank < vertices.length && left > 1; rank++) {
    const vertex = cheapestFirst[rank];
    if (left <= maxLength && changes[vertex] > 0) break;
    if (removed[vertex] || removed[vertex + 2]) continue;
    removed[vertex + 1] = 1;
    left--;
  }
  for (let rank = 0; left > maxLength; rank++) {
    left -= 1 - removed[cheapestFirst[rank] + 1];
    removed[cheapestFirst[rank] + 1] = 1;
  }
  return data.space.pick(
    center,
    vertices.filter((vertex) => !removed[vertex + 1]),
  );
}
