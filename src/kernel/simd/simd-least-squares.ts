import { LANES } from '../contracts/lanes';
import type { PrefixCosts } from '../contracts/tables';
import { VALUE_BYTES, withKernel } from './instance';

export function withSimdLayers<T>(
  points: Float64Array,
  dimension: number,
  maxRanges: number,
  ceiling: number,
  read: (costs: PrefixCosts) => T,
): T {
  return withKernel((kernel) => {
    const length = points.length / dimension;
    const stride = kernel.run.layerBytes(length);
    // The prefixes of a block then fill one cache line.
    const layers = kernel.allocate((maxRanges + 2) * stride) + (LANES - 1) * VALUE_BYTES;
    kernel.run.cutLeastSquares(
      kernel.push(points),
      length,
      dimension,
      maxRanges,
      ceiling,
      layers,
      kernel.reserve(kernel.run.leastSquaresBytes(length, dimension, maxRanges)),
    );
    return read((ranges, end) => kernel.values[(layers + ranges * stride) / VALUE_BYTES + end]);
  });
}
