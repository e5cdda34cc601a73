import type { Random } from '../random';

import { copyOf, floats, floatsFrom } from '../sequence/scratch';
import { sketch } from '../simplify/sketch';
import type { Dataset, Fit } from './dataset';
import { memberWeights, sectionCenter } from './section';

/** A detour inside a vertex's range needs the way out, the detour and the way back. */
const DETOUR_VERTICES = 3;

/** What one sequence does where the centre has only this vertex. */
function detourAt(data: Dataset, fit: Fit, vertex: number, random: Random): Float64Array {
  const position = random.below(fit.members.length);
  const at = 2 * (position * fit.masses.length + vertex);
  const stretch = data.space.slice(data.series[fit.members[position]], fit.ranges[at], fit.ranges[at + 1]);
  return sketch(data.space, stretch, DETOUR_VERTICES);
}

/** Splits `count` vertices, more likely those with many points, into the centres of their ranges' two halves. */
export function grown(data: Dataset, fit: Fit, count: number, random: Random): Float64Array {
  const { space } = data;
  const keys = floatsFrom(fit.masses.length, (vertex) => -Math.log(1 - random.next()) / fit.masses[vertex]);
  const lastKey = copyOf(keys).sort()[Math.min(count, keys.length) - 1];
  const weights = memberWeights(data, fit);
  const vertices = floats(data.room * space.dimension);
  let spare = data.room - keys.length;
  let filled = 0;
  const append = (points: Float64Array): void => {
    vertices.set(points, filled);
    filled += points.length;
  };

  keys.forEach((key, vertex) => {
    if (key > lastKey || spare < DETOUR_VERTICES - 1) return append(space.slice(fit.center, vertex));
    spare -= DETOUR_VERTICES - 1;
    const early = sectionCenter(data, fit, weights, vertex, 0, 0.5);
    const late = sectionCenter(data, fit, weights, vertex, 0.5, 1);
    // Medians and states are often the same in both halves.
    if (space.distance(early, 0, late, 0) === 0) return append(detourAt(data, fit, vertex, random));
    append(early);
    append(late);
  });
  return vertices.subarray(0, filled);
}
