import { floats } from '../../base/scratch';

/** Between the two nearest values. NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = floats(values.length);
  sorted.set(values);
  sorted.sort();
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The index of the first of the least. */
export function indexOfLeast(values: ArrayLike<number>): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (values[at] < values[best]) best = at;
  return best;
}

export const indexOfMost = (values: Float64Array): number => values.indexOf(Math.max(...values));

export const leastBy = <T>(items: readonly T[], cost: (item: T) => number): T => items[indexOfLeast(items.map(cost))];

/** At most `most` of the items, evenly spread. */
export function spreadOut<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  // The offsets wander, so that items which take turns are all met.
  const offset = (at: number): number => (at * Math.SQRT1_2) % 1;
  const edge = (at: number): number => Math.floor((at * items.length) / most);
  return Array.from({ length: most }, (_, at) => items[edge(at) + Math.floor(offset(at) * (edge(at + 1) - edge(at)))]);
}

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
