import { finiteCost } from '../base/errors';
import { pairOf, warpingCost } from '../kernel';
import type { SimplifySettings } from '../options/algorithm-settings';
import { place } from '../sequence/place';
import type { IndexRange, Points, ReadCount, Sequence, State } from '../sequence/sequence';
import { trustedCost } from '../sequence/underflow';
import { cut } from './cut';

export interface Simplification<Value extends State = State> extends ReadCount {
  points: Points<Value>;
  distance: number;
  /** The input points that each vertex stands for. */
  ranges: IndexRange[];
}

/** A sequence of at most `maxLength` vertices that is as near to the input as can be found. O(m²ℓ) time. */
export function simplifySequence(sequence: Sequence, settings: SimplifySettings): Simplification {
  const { space, series, dropped } = place([sequence], settings);
  const { vertices, ranges } = cut(space, series[0], settings.maxLength, settings.vertices);
  const cost = finiteCost(warpingCost(pairOf(space, vertices, series[0])));
  const distance = space.root(trustedCost(cost, space, vertices, series[0]));
  return { points: space.toPoints(vertices), distance, ranges, dropped };
}
