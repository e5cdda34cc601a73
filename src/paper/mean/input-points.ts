import type { Random } from '../../base/random';
import type { Problem } from '../../fit/problem';

/** The paper's P, the points of all sequences, as a multiset. A point has its sequence's weight. */
export interface InputPoints {
  /** Each distinct point once. */
  readonly points: Float64Array;
  readonly masses: Float64Array;
}

/** A draw takes about as long as this many cells. */
export const DRAW = 100;

/** `weights` may be 0, for a sequence that is left out. */
export function inputPointsOf({ space, series, work }: Problem, weights: Float64Array): InputPoints {
  const positions = new Map<number | string, number>();
  const values: number[] = [];
  const masses: number[] = [];
  series.forEach((points, index) => {
    if (weights[index] === 0) return;
    work.spend(DRAW * points.length);
    for (let at = 0; at < space.lengthOf(points); at++) {
      const key = space.keyOf(points, at);
      const position = positions.get(key) ?? masses.length;
      if (position === masses.length) {
        positions.set(key, position);
        values.push(...space.slice(points, at));
      }
      masses[position] = (masses[position] ?? 0) + weights[index];
    }
  });
  return { points: new Float64Array(values), masses: new Float64Array(masses) };
}

/** The distinct results of `count` draws in proportion to `masses`, with replacement, in ascending order. */
export function distinctDraws({ work }: Problem, masses: Float64Array, count: number, random: Random): number[] {
  const draw = random.weighted(masses);
  const drawn = new Set<number>([draw()]);
  // Once all have been drawn, more draws change nothing.
  for (let draws = 1; draws < count && drawn.size < masses.length && !work.exhausted; draws++) {
    drawn.add(draw());
    work.spend(DRAW);
  }
  return [...drawn].sort((a, b) => a - b);
}
