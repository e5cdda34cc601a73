import { floats } from '../../base/scratch';
import type { Space } from '../../sequence/space';
import { LANES } from '../contracts/lanes';
import { VALUE_BYTES, withKernel } from './instance';
import { measured } from './measure';

const SKEW = LANES - 1;
/** The new columns of a window. A strip's cells for them take 24 kB, which fits the first cache of a Raspberry Pi. */
const USUAL_STEPS = 384;

/** See assembly/exact/stretches.ts for the windows. */
export function simdStretchCosts(space: Space, pattern: Float64Array, recording: Float64Array): Float64Array {
  const { metric, dimension, first: rows, second: columns } = measured(space, pattern, recording);
  const [rowCount, columnCount] = [space.lengthOf(pattern), space.lengthOf(recording)];
  const strips = Math.ceil(rowCount / LANES);
  const lead = strips * SKEW;
  // Each window packs the lead again, so a very long pattern gets longer ones.
  const steps = Math.max(USUAL_STEPS, strips);
  const width = lead + steps;
  const firstEnd = SKEW - ((rowCount - 1) % LANES);
  const costs = floats(columnCount);

  return withKernel((kernel) => {
    const rowsAt = kernel.push(rows);
    const states = kernel.push(floats(2 * LANES * strips).fill(Infinity));
    const window = kernel.allocate(width * dimension * VALUE_BYTES);
    const ends = kernel.allocate(steps * VALUE_BYTES);
    const workspace = kernel.reserve(kernel.run.pairBytes(1, width, dimension));
    const { values, run } = kernel;
    const squared = space.power === 2;
    // `offset` is the recording's column at the start of the window.
    for (let offset = -lead; offset + firstEnd < columnCount; offset += steps) {
      const [from, to] = [Math.max(offset, 0), Math.min(offset + width, columnCount)];
      if (to - from < width) values.fill(Infinity, window / VALUE_BYTES, ends / VALUE_BYTES);
      kernel.write(
        columns.subarray(from * dimension, to * dimension),
        window + (from - offset) * dimension * VALUE_BYTES,
      );
      const end = columnCount + SKEW - offset;
      run.warpWindow(
        rowsAt,
        rowCount,
        window,
        steps,
        -offset,
        end,
        dimension,
        metric,
        squared,
        states,
        ends,
        workspace,
      );

      const column = offset + firstEnd;
      const [first, last] = [Math.max(-column, 0), Math.min(columnCount - column, steps)];
      if (first < last)
        costs.set(values.subarray(ends / VALUE_BYTES + first, ends / VALUE_BYTES + last), column + first);
    }
    return costs;
  });
}
