import type { Random } from '../../base/random';
import { copyOf, floats, floatsFrom } from '../../base/scratch';
import type { Dataset, Fit } from '../../fit/dataset';
import { memberWeights, sectionCenter } from '../../fit/section';
import { sketch } from '../../simplify/sketch';

/** A detour inside a vertex's range needs the way out, the detour and the way back. */
const DETOUR_VERTICES = 3;
/** A vertex that fits one sequence exactly may still fit others badly, so it counts for this share of the usual error. */
const LEAST_ERROR_SHARE = 0.01;

/** The points of one member that are matched with a vertex. */
function stretchAt({ space, series }: Dataset, fit: Fit, position: number, vertex: number): Float64Array {
  const at = 2 * (position * fit.masses.length + vertex);
  return space.slice(series[fit.members[position]], fit.ranges[at], fit.ranges[at + 1]);
}

/** For each vertex, the odds of being split. `witness` is the position of a member that was drawn by its cost. */
export type Odds = (data: Dataset, fit: Fit, witness: number) => Float64Array;

/** Suits slopes, which every sequence passes through. */
export const byMass: Odds = (_, { masses }) => masses;

/** Finds a feature that a vertex with few points hides, such as a heater that pauses. */
export const byError: Odds = ({ space, series }, { center, members, ranges, costs, masses }, witness) => {
  const points = series[members[witness]];
  return floatsFrom(masses.length, (vertex) => {
    const at = 2 * (witness * masses.length + vertex);
    let error = (LEAST_ERROR_SHARE * costs[witness]) / masses.length;
    for (let point = ranges[at]; point <= ranges[at + 1]; point++) error += space.cost(center, vertex, points, point);
    return error;
  });
};

/** The position of a member, drawn by its cost. */
export const witnessOf = (data: Dataset, fit: Fit, random: Random): number =>
  random.weighted(floatsFrom(fit.costs.length, (at) => data.share(fit.members[at], fit.costs[at])))();

/** Replaces a vertex that fits one sequence badly by what that sequence does there. */
export function withDetour(data: Dataset, fit: Fit, random: Random): Float64Array {
  const { space } = data;
  const witness = witnessOf(data, fit, random);
  const vertex = random.weighted(byError(data, fit, witness))();
  const detour = sketch(space, stretchAt(data, fit, witness, vertex), DETOUR_VERTICES);
  const longer = floats(fit.center.length + detour.length - space.dimension);
  longer.set(fit.center.subarray(0, vertex * space.dimension));
  longer.set(detour, vertex * space.dimension);
  longer.set(fit.center.subarray((vertex + 1) * space.dimension), vertex * space.dimension + detour.length);
  return longer;
}

/** Splits `count` vertices into the centres of their ranges' two halves. */
export function grown(data: Dataset, fit: Fit, count: number, odds: Odds, random: Random): Float64Array {
  const { space } = data;
  const witness = witnessOf(data, fit, random);
  const chances = odds(data, fit, witness);
  const keys = floatsFrom(chances.length, (vertex) => -Math.log(1 - random.next()) / chances[vertex]);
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
    // Medians and states are often the same in both halves. Then it does what the witness does there.
    if (space.distance(early, 0, late, 0) === 0)
      return append(sketch(space, stretchAt(data, fit, witness, vertex), DETOUR_VERTICES));
    append(early);
    append(late);
  });
  return vertices.subarray(0, filled);
}
