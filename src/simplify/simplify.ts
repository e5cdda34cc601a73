import { finiteCost } from '../base/errors';
import { warpingCost } from '../kernel/pair';
import { pairOf } from '../kernel/contracts/warping';
import type { Simplification } from '../results';
import { place } from '../sequence/place';
import type { Sequence } from '../sequence/sequence';
import type { SimplifySettings } from '../options/algorithm-settings';
import { cut } from './cut';

/** A sequence of at most `maxLength` vertices that is as near to the input as can be found. O(m²ℓ) time. */
export function simplifySequence(sequence: Sequence, settings: SimplifySettings): Simplification {
  const { space, series, dropped } = place([sequence], settings);
  const { vertices, ranges } = cut(space, series[0], settings.maxLength, settings.vertices);
  const distance = space.root(finiteCost(warpingCost(pairOf(space, vertices, series[0]))));
  return { points: space.toPoints(vertices), distance, ranges, dropped };
}
