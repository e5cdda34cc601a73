import type { PrefixCosts } from './contracts/tables';
import { scalarLayers } from './scalar/scalar-least-squares';
import { simdAvailable } from './simd/instance';
import { withSimdLayers } from './simd/simd-least-squares';

/**
 * Segmented least squares, in O(m²ℓ) time at worst and O(mℓ) memory. Costs below `ceiling` are exact, and
 * others are at least that. With all `maxRanges`, only the whole has a cost. They are valid only within `read`.
 */
export function withLeastSquares<T>(
  points: Float64Array,
  dimension: number,
  maxRanges: number,
  ceiling: number,
  read: (costs: PrefixCosts) => T,
): T {
  if (!simdAvailable()) {
    const layers = scalarLayers(points, dimension, maxRanges);
    return read((ranges, end) => layers[ranges][end]);
  }
  return withSimdLayers(points, dimension, maxRanges, ceiling, read);
}
