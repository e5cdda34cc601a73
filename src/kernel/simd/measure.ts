// How the kernel sees a space.
import { toUnitVectors } from '../../sequence/metrics';
import type { Space } from '../../sequence/space';

// Numbered as in assembly/exact/measures.ts.
export const LINEAR_METRICS = ['euclidean', 'manhattan', 'chebyshev'];
export const [CITY, REGION, GLOBE] = [3, 4, 5];

// The squared chords of the unit sphere up to which each series is right to rounding: 39 km and 1,590 km.
const CITY_REACH = 3.8e-5;
const REGION_REACH = 0.062;

/** Two sequences as the kernel takes them. */
export interface Measured {
  readonly metric: number;
  readonly dimension: number;
  readonly first: Float64Array;
  readonly second: Float64Array;
}

export function linearMetricOf({ metric, dimension, power }: Space): number {
  // On a line they are all the same, and this one takes no root.
  return LINEAR_METRICS.indexOf(dimension === 1 && power === 1 ? 'manhattan' : metric);
}

export function dimensionOnKernel({ metric, dimension }: Space): number {
  return metric === 'haversine' ? 3 : dimension;
}

/** The squared diagonal of the box around some unit vectors. No squared chord between them is longer. */
function squaredExtent(lists: readonly Float64Array[]): number {
  let extent = 0;
  for (let channel = 0; channel < 3; channel++) {
    let least = Infinity;
    let most = -Infinity;
    for (const vectors of lists) {
      for (let at = channel; at < vectors.length; at += 3) {
        if (vectors[at] < least) least = vectors[at];
        if (vectors[at] > most) most = vectors[at];
      }
    }
    extent += (most - least) ** 2;
  }
  return extent;
}

export function measured(space: Space, a: Float64Array, b: Float64Array): Measured {
  const dimension = dimensionOnKernel(space);
  if (space.isLinear) return { metric: linearMetricOf(space), dimension, first: a, second: b };
  const [first, second] = [toUnitVectors(a), toUnitVectors(b)];
  const extent = squaredExtent([first, second]);
  return { metric: extent <= CITY_REACH ? CITY : extent <= REGION_REACH ? REGION : GLOBE, dimension, first, second };
}
