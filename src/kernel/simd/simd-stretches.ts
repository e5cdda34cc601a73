import { floats } from '../../base/scratch';
import type { Space } from '../../sequence/space';
import { LANES } from '../contracts/lanes';
import { BATCH, type StretchCosts } from '../contracts/tables';
import { VALUE_BYTES, withKernel } from './instance';
import { measured } from './measure';

const SKEW = LANES - 1;
/** The new columns of a window. A strip's cells for them take 24 kB, which fits the first cache of a Raspberry Pi. */
const USUAL_STEPS = 6 * BATCH;

/** See assembly/exact/stretches.ts for the windows. */
export function simdStretchCosts(space: Space, pattern: Float64Array, recording: Float64Array): StretchCosts {
  const { metric, dimension, first: rows, second: columns } = measured(space, pattern, recording);
  const [rowCount, columnCount] = [space.lengthOf(pattern), space.lengthOf(recording)];
  const strips = Math.ceil(rowCount / LANES);
  const lead = strips * SKEW;
  // Each window packs the lead again, so a very long pattern gets longer ones.
  const steps = Math.max(USUAL_STEPS, BATCH * Math.ceil(strips / BATCH));
  const width = lead + steps;
  const firstEnd = SKEW - ((rowCount - 1) % LANES);
  const costs = floats(columnCount);
  const minima = floats(Math.ceil(columnCount / BATCH));

  return withKernel((kernel) => {
    const rowsAt = kernel.push(rows);
    const states = kernel.push(floats(2 * LANES * strips).fill(Infinity));
    const window = kernel.allocate(width * dimension * VALUE_BYTES);
    const ends = kernel.allocate((steps + steps / BATCH) * VALUE_BYTES);
    const workspace = kernel.reserve(kernel.run.pairBytes(1, width, dimension));
    const { values, run } = kernel;
    const squared = space.power === 2;
    const [endsAt, minimaAt] = [ends / VALUE_BYTES, ends / VALUE_BYTES + steps];
    // A window gives the costs from `column` on, and its first point is the recording's at `offset`.
    for (let column = -steps * Math.ceil((lead - firstEnd) / steps); column < columnCount; column += steps) {
      const offset = column - firstEnd;
      const [from, to] = [Math.max(offset, 0), Math.min(offset + width, columnCount)];
      if (to - from < width) values.fill(Infinity, window / VALUE_BYTES, endsAt);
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

      if (column < 0) continue;
      const count = Math.min(columnCount - column, steps);
      costs.set(values.subarray(endsAt, endsAt + count), column);
      for (let batch = 0; batch * BATCH < count; batch++) minima[column / BATCH + batch] = values[minimaAt + batch];
    }
    // The last batch may reach beyond the recording.
    minima[minima.length - 1] = Math.min(...costs.subarray((minima.length - 1) * BATCH));
    return { costs, minima };
  });
}
