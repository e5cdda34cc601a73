import type { Pair, PairPath } from '../contracts/warping';
import { type Kernel, withKernel } from './instance';
import { dimensionOnKernel, measured } from './measure';
import { suitsCorridor } from './simd-corridor';

/** Leaves the workspace just above the stack. With a `cutoff`, only the cost is right, and cells may be left out. */
function warp(kernel: Kernel, pair: Pair, keepTable: boolean, cutoff?: number): number {
  const { space, rows, columns, low, high } = pair;
  const { run } = kernel;
  const { metric, dimension, first, second } = measured(space, rows, columns);
  const squared = space.power === 2;
  const rowCount = space.lengthOf(rows);
  const columnCount = space.lengthOf(columns);
  const rowsAt = kernel.push(first);
  const columnsAt = kernel.push(second);
  if (cutoff !== undefined && suitsCorridor(pair, metric)) {
    const room = kernel.reserve(run.corridorBytes(rowCount, columnCount, dimension));
    const cost = run.warpCorridor(rowsAt, rowCount, columnsAt, columnCount, dimension, metric, squared, cutoff, room);
    if (cost >= 0) return cost;
  }
  const ceiling =
    cutoff === undefined
      ? Infinity
      : Math.min(cutoff, run.ceilingFor(rowsAt, rowCount, columnsAt, columnCount, dimension, squared));
  const workspace = kernel.reserve(run.pairBytes(keepTable ? rowCount : 1, columnCount, dimension));
  return run.warpPair(
    rowsAt,
    rowCount,
    columnsAt,
    columnCount,
    dimension,
    metric,
    squared,
    low,
    high,
    ceiling,
    workspace,
    keepTable,
  );
}

export const simdPair: PairPath = {
  cost: (pair, cutoff) => withKernel((kernel) => warp(kernel, pair, false, cutoff)),

  lastRow: (pair) =>
    withKernel((kernel) => {
      warp(kernel, pair, false);
      return kernel.read(
        kernel.top + kernel.run.lastRowOffset(dimensionOnKernel(pair.space)),
        pair.space.lengthOf(pair.columns),
      );
    }),

  trace: (pair, ranges) =>
    withKernel((kernel) => {
      const { space, rows, columns } = pair;
      const [rowCount, columnCount] = [space.lengthOf(rows), space.lengthOf(columns)];
      const at = kernel.allocate(2 * rowCount * ranges.BYTES_PER_ELEMENT);
      const cost = warp(kernel, pair, true);
      kernel.run.traceRanges(
        kernel.top + kernel.run.tableOffset(columnCount, dimensionOnKernel(space)),
        rowCount,
        columnCount,
        at,
      );
      ranges.set(new Int32Array(kernel.values.buffer, at, 2 * rowCount));
      return cost;
    }),
};
