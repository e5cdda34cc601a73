import { floats } from '../../base/scratch';
import { LANES } from '../contracts/lanes';
import type { ScaledWindows } from '../contracts/tables';
import { pairOf } from '../contracts/warping';
import { VALUE_BYTES, withKernel } from './instance';
import { linearMetricOf } from './measure';

/** So that the kernel's memory does not grow with the recording. */
const WINDOWS_AT_ONCE = 128 * LANES;

export function simdWindowCosts({ space, outline, points, length, scaling, band }: ScaledWindows): Float64Array {
  const { dimension } = space;
  const { low, high } = pairOf(space, outline, space.slice(points, 0, length - 1), band);
  const costs = floats(space.lengthOf(points) - length + 1);
  return withKernel((kernel) => {
    const outlineAt = kernel.push(outline);
    const pointsAt = kernel.allocate((WINDOWS_AT_ONCE + length) * dimension * VALUE_BYTES);
    const costsAt = kernel.allocate(WINDOWS_AT_ONCE * VALUE_BYTES);
    const block = kernel.reserve((dimension + 2) * length * LANES * VALUE_BYTES);
    for (let first = 0; first < costs.length; first += WINDOWS_AT_ONCE) {
      const count = Math.min(costs.length - first, WINDOWS_AT_ONCE);
      kernel.run.warpScaledWindows(
        outlineAt,
        space.lengthOf(outline),
        kernel.write(space.slice(points, first, first + count + length - 2), pointsAt),
        count,
        length,
        dimension,
        linearMetricOf(space),
        space.power === 2,
        scaling === 'z',
        low,
        high,
        costsAt,
        block,
      );
      kernel.readInto(costsAt, costs.subarray(first, first + count));
    }
    return costs;
  });
}
