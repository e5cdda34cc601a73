import type { Warpings } from '../kernel';
import type { Problem } from './problem';

/** For one member's warping, adds each vertex's weighted differences to its points. Differences survive large offsets. */
export function addPulls(
  { space: { dimension }, series, weights }: Problem,
  center: Float64Array,
  { members, ranges }: Warpings,
  position: number,
  pulls: Float64Array,
): void {
  const points = series[members[position]];
  const weight = weights[members[position]];
  for (let at = 0, range = (2 * position * center.length) / dimension; at < center.length; range += 2) {
    const end = (ranges[range + 1] + 1) * dimension;
    for (let channel = 0; channel < dimension; channel++, at++) {
      const vertex = center[at];
      let pull = 0;
      for (let value = ranges[range] * dimension + channel; value < end; value += dimension)
        pull += points[value] - vertex;
      pulls[at] += weight * pull;
    }
  }
}
