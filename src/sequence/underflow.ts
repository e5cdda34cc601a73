import { InputError } from '../base/errors';
import type { Space } from './space';

/** Terms of a smaller sum may have lost their digits, or vanished. */
export const LEAST_TRUSTED_COST = 1e-300;

/** One place has several coordinates, as at 180° and at a pole, and they come out this far apart at most. */
const SAME_PLACE_METRES = 1e-7;

/** Whether the sequences pass through the same points in the same order, which is when their distance is truly 0. */
export function haveSameCourse(space: Space, a: Float64Array, b: Float64Array): boolean {
  const { dimension } = space;
  // In several channels, a distance takes squares and can itself underflow.
  const isSame = (i: number, j: number): boolean => {
    if (!space.isLinear) return space.distance(a, i, b, j) <= (space.metric === 'haversine' ? SAME_PLACE_METRES : 0);
    for (let channel = 0; channel < dimension; channel++)
      if (a[i * dimension + channel] !== b[j * dimension + channel]) return false;
    return true;
  };
  const [lengthA, lengthB] = [space.lengthOf(a), space.lengthOf(b)];
  let [i, j] = [0, 0];
  while (i < lengthA && j < lengthB && isSame(i, j)) {
    const first = i;
    while (i < lengthA && isSame(i, j)) i++;
    while (j < lengthB && isSame(first, j)) j++;
  }
  return i === lengthA && j === lengthB;
}

export function underflowError(powers: string): InputError {
  return new InputError(
    `The sequences differ, but so little that with ${powers} the sum of distances underflows to 0. ` +
      'Scale the values up, or lower the power.',
  );
}

/** Passes on the warping cost of two sequences, unless it has underflowed. */
export function trustedCost(cost: number, space: Space, a: Float64Array, b: Float64Array): number {
  if (cost >= LEAST_TRUSTED_COST || haveSameCourse(space, a, b)) return cost;
  throw underflowError(`power ${space.power}`);
}
