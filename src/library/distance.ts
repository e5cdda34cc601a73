import { withScratch } from '../base/scratch';
import { type Alignment, alignSequences, distanceBetween, distanceTable, plainDistance } from '../distance/distance';
import { cutoffOptions, distanceOptions } from '../options/algorithms';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import { readAll, type ReadOptions } from './reading';

export type AlignOptions = ReadOptions & Partial<Resolved<typeof distanceOptions>>;

export type DistanceOptions = AlignOptions & Partial<Resolved<typeof cutoffOptions>>;

const resolveDistance = resolverFor({ ...readingOptions, ...distanceOptions, ...cutoffOptions });

/**
 * The dynamic time warping distance: the p-th root of the least sum of p-th powers of point distances.
 * O(nm) time and linear memory, beside a table of at most 8 MB for several channels.
 * @example dtw([0, 1, 2], [0, 0, 1, 3]) // 1
 */
export function dtw(a: unknown, b: unknown, options?: DistanceOptions): number {
  const settings = resolveDistance(options);
  return withScratch(() => {
    const plain = plainDistance(a, b, settings);
    if (plain !== undefined) return plain;
    const [first, second] = readAll([a, b], settings);
    return distanceBetween(first, second, settings);
  });
}

/**
 * The table of the distances between all sequences. Each is read once, and each pair is warped once.
 * @example distances([[0, 1], [0, 0, 1], [0, 4]]) // [[0, 0, 3], [0, 0, 3], [3, 3, 0]]
 */
export function distances(sequences: unknown, options?: AlignOptions): number[][] {
  const settings = resolveDistance(options);
  return withScratch(() => distanceTable(readAll(sequences, settings), settings));
}

/**
 * The distance, and the pairs of indices that give it. O(nm) time and linear memory.
 * @example align([0, 1], [0, 0, 1]).path // [[0, 0], [0, 1], [1, 2]]
 */
export function align(a: unknown, b: unknown, options?: AlignOptions): Alignment {
  const settings = resolveDistance(options);
  const sequences = readAll([a, b], settings);
  return alignSequences(sequences[0], sequences[1], settings);
}
