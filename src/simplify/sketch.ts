import { floatsFrom } from '../base/scratch';
import type { Space } from '../sequence/space';
import { cut, losslessCutting } from './cut';

/** A start need not be exact, and simplifying takes O(m²ℓ). */
const ENOUGH_POINTS = { leastSquares: 400, other: 150 };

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

/** A simplification to start a search from. Long sequences are thinned first, which keeps the time linear. */
export function sketch(space: Space, points: Float64Array, maxLength: number): Float64Array {
  const limit = Math.max(space.isLeastSquares ? ENOUGH_POINTS.leastSquares : ENOUGH_POINTS.other, 3 * maxLength);
  return (losslessCutting(space, points, maxLength) ?? cut(space, thinned(space, points, limit), maxLength, 'free'))
    .vertices;
}
