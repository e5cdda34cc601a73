import { toScratchSequence } from '../input/read';
import { simplifyOptions } from '../options/algorithms';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import type { State } from '../sequence/sequence';
import { type Simplification, simplifySequence } from '../simplify/simplify';
import type { ReadOptions } from './reading';

export type SimplifyOptions = ReadOptions & Partial<Resolved<typeof simplifyOptions>>;

const resolveSimplify = resolverFor({ ...readingOptions, ...simplifyOptions });

/**
 * The nearest sequence of at most `maxLength` vertices. O(m²ℓ) time and O(mℓ) memory.
 * @example simplify([1, 3, 10, 12], { maxLength: 2 }).points // [2, 11]
 */
export function simplify<Value extends State = number>(
  sequence: unknown,
  options?: SimplifyOptions,
): Simplification<Value> {
  const settings = resolveSimplify(options);
  return simplifySequence(toScratchSequence(sequence, settings), settings) as Simplification<Value>;
}
