import { floats, floatsFrom } from '../base/scratch';
import { sum } from '../base/sum';
import type { Space } from '../sequence/space';
import { cut, losslessCutting } from './cut';

/** A start need not be exact, and simplifying takes O(m²ℓ). */
const ENOUGH_POINTS = { leastSquares: 400, other: 150 };
/** For one of several starts, which is shaken anyway. */
const ROUGH_POINTS_PER_VERTEX = 6;

/** Every `stride`-th point, from `offset`. */
export function everyNth(space: Space, points: Float64Array, stride: number, offset: number): Float64Array {
  const length = Math.ceil((space.lengthOf(points) - offset) / stride);
  return space.pick(
    points,
    floatsFrom(length, (index) => offset + index * stride),
  );
}

/** At most `limit` evenly spaced points. */
export function thinned(space: Space, points: Float64Array, limit: number): Float64Array {
  const stride = Math.ceil(space.lengthOf(points) / limit);
  return stride === 1 ? points : everyNth(space, points, stride, stride >> 1);
}

/** At most `limit` points, half of them spaced by time and half by the way travelled, so that short events keep some. */
function thinnedByChange(space: Space, points: Float64Array, limit: number): Float64Array {
  const length = space.lengthOf(points);
  if (length <= limit) return points;
  const steps = floats(length);
  for (let at = 1; at < length; at++) steps[at] = space.distance(points, at - 1, points, at);
  const usualStep = sum(steps) / length || 1;
  const kept: number[] = [];
  for (let at = 0, due = 0; at < length && kept.length < limit; at++) {
    if ((due -= 1 + steps[at] / usualStep) > 0) continue;
    kept.push(at);
    due = (2 * length) / limit;
  }
  return space.pick(points, kept);
}

/** A simplification to start a search from. Long sequences are thinned first, which keeps the time linear. */
export function sketch(space: Space, points: Float64Array, maxLength: number): Float64Array {
  const limit = Math.max(space.isLeastSquares ? ENOUGH_POINTS.leastSquares : ENOUGH_POINTS.other, 3 * maxLength);
  return (
    losslessCutting(space, points, maxLength) ?? cut(space, thinnedByChange(space, points, limit), maxLength, 'free')
  ).vertices;
}

/** A sketch from a few points for each vertex. */
export function roughSketch(space: Space, points: Float64Array, maxLength: number): Float64Array {
  return (
    losslessCutting(space, points, maxLength)?.vertices ??
    sketch(
      space,
      thinnedByChange(
        space,
        points,
        Math.max(ROUGH_POINTS_PER_VERTEX * maxLength, 3 * Math.sqrt(space.lengthOf(points))),
      ),
      maxLength,
    )
  );
}
