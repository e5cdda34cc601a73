import { floats } from '../../base/scratch';
import { Problem } from '../../fit/problem';

/** With fewer, a vertex could not choose its range finely enough. */
const POINTS_PER_VERTEX = 6;
/** The share of the cost that may lie in the detail which is averaged away. */
const LOST_SHARE = 0.012;

/** The weighted sum of the squared steps between neighbouring points. */
function roughnessOf({ space: { dimension }, series, weights }: Problem): number {
  let total = 0;
  for (let index = 0; index < series.length; index++) {
    const points = series[index];
    let squares = 0;
    for (let at = dimension; at < points.length; at++) {
      const step = points[at] - points[at - dimension];
      squares += step * step;
    }
    total += weights[index] * squares;
  }
  return total;
}

/** The averages of blocks of about `size` points. */
function averaged(points: Float64Array, dimension: number, size: number): Float64Array {
  const length = points.length / dimension;
  const count = Math.ceil(length / size);
  const averages = floats(count * dimension);
  for (let block = 0, first = 0; block < count; block++) {
    const end = Math.round(((block + 1) * length) / count);
    for (let channel = 0; channel < dimension; channel++) {
      let sum = 0;
      for (let point = first; point < end; point++) sum += points[point * dimension + channel];
      averages[block * dimension + channel] = sum / (end - first);
    }
    first = end;
  }
  return averages;
}

/**
 * The problem with fewer points, if its sequences are so smooth that a centre which costs about `cost` cannot tell.
 * Blocks of k points lose at most (k² − 1) / 12 of the roughness on a slope, and less at a jump or in noise.
 */
export function coarsened(problem: Problem, cost: number): Problem | undefined {
  const { space, series, exponent, maxLength } = problem;
  const byLength = space.longestOf(series) / (POINTS_PER_VERTEX * maxLength);
  if (byLength < 2 || !space.isLeastSquares || exponent !== 1) return undefined;
  const size = Math.floor(Math.min(byLength, Math.sqrt(1 + (12 * LOST_SHARE * cost) / roughnessOf(problem))));
  if (!(size >= 2)) return undefined;
  return new Problem({ ...problem, series: series.map((points) => averaged(points, space.dimension, size)) });
}
