import { mostPairs, type Problem } from '../fit/problem';
import { CHORD_SPACE, hasChords, toChords } from '../sequence/chords';
import { EARTH_RADIUS } from '../sequence/metrics';
import { valueCountOf } from '../sequence/sequence';
import { quickBound, ROUNDING_MARGIN, sequenceFloors, WHOLE_POINTS } from './quick';
import { type Centered, Relaxation } from './relaxation';

const STEPS_PER_LENGTH = 100;
/** The tight proof's share of work: a few seconds. */
const MOST_CELLS = 4e9;
/** A bound this near the cost leaves nothing worth proving. */
export const CLOSE_ENOUGH = 1 - 1e-3;

/** A problem with the same or a lower optimum, on which the relaxation works. Routes become chords, in metres. */
function centered({ space, series, weights }: Problem): Centered & { readonly rounding: number } {
  const onSphere = hasChords(space);
  const { dimension } = onSphere ? CHORD_SPACE : space;
  const flat = onSphere ? series.map(toChords) : series;
  const moved = flat.map((points) => points.map((value, at) => value - flat[0][at % dimension]));
  const radius = moved.reduce((most, points) => points.reduce((own, value) => Math.max(own, Math.abs(value)), most), 0);
  return {
    series: moved,
    weights,
    dimension,
    radius,
    rounding: 8 * Number.EPSILON * (onSphere ? EARTH_RADIUS : radius),
  };
}

/** A bound for one mean, from that of the floors. `cost` is that of a known mean, and only steers the steps. */
export function relaxedBound(problem: Problem, cost: number, quick: number): number {
  const { maxLength, work } = problem;
  const data = centered(problem);
  const cellsPerVertex = data.series.reduce((total, points) => total + points.length ** 2 / data.dimension / 2, 0);
  const limit = work.cells + Math.min(MOST_CELLS, work.remaining);

  // Longest first. The last entry also stands for all shorter lengths, whose quick bounds can only be higher.
  const lengths: { length: number; bound: number; relaxation?: Relaxation }[] = [{ length: maxLength, bound: quick }];
  for (;;) {
    const weakest = lengths.reduce((a, b) => (b.bound < a.bound ? b : a));
    const { length, bound, relaxation } = weakest;
    const cells = cellsPerVertex * (length + 2);
    if (!(bound < cost * CLOSE_ENOUGH) || relaxation?.steps === STEPS_PER_LENGTH || work.cells + cells > limit) {
      // Moving the points has rounded each by a little.
      return Math.max(Math.sqrt(bound) - data.rounding * Math.sqrt(mostPairs(problem) * data.dimension), 0) ** 2;
    }
    if (!relaxation && length > 1)
      lengths.push({ length: length - 1, bound: quickBound({ ...problem, maxLength: length - 1 }) });
    weakest.relaxation ??= new Relaxation(data, length);
    const value = weakest.relaxation.step(cost) * ROUNDING_MARGIN;
    if (value > bound) weakest.bound = value;
    work.spend(cells);
  }
}

/** The floors with each sequence simplified whole, as far as the work allows. */
export function wholeFloors(problem: Problem): Float64Array {
  const { series, maxLength, work } = problem;
  const affordable = Math.min(MOST_CELLS, work.remaining) / (valueCountOf(series) * maxLength);
  return sequenceFloors(problem, { wholePoints: Math.max(WHOLE_POINTS, affordable) });
}
