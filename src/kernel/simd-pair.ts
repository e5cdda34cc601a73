import { type Kernel, LANES, withKernel } from './kernel';
import type { Pair, PairPath } from './warping';

/** Room for `warpPair` and for `rowCount` rows of its table. */
function pairBytes({ run }: Kernel, rowCount: number, columnCount: number, dimension: number): number {
  return run.workspaceBytes(columnCount, dimension) + Math.ceil(rowCount / LANES) * run.stripBytes(columnCount);
}

/** Puts `points` on the kernel's stack, in the layout that `warpPair` wants for its columns. */
function pushColumns(kernel: Kernel, points: Float64Array, dimension: number): number {
  const length = points.length / dimension;
  const columns = kernel.allocate(dimension * kernel.run.channelBytes(length));
  kernel.run.packColumns(kernel.write(points, kernel.reserve(points.byteLength)), length, dimension, columns);
  return columns;
}

/** Leaves the workspace just above the stack. */
function warp(kernel: Kernel, { space, rows, columns, low, high }: Pair, keepTable: boolean): number {
  const { dimension, power } = space;
  const rowCount = space.lengthOf(rows);
  const columnCount = space.lengthOf(columns);
  return kernel.run.warpPair(
    kernel.push(rows),
    rowCount,
    pushColumns(kernel, columns, dimension),
    columnCount,
    dimension,
    power === 2,
    low,
    high,
    Infinity,
    kernel.reserve(pairBytes(kernel, keepTable ? rowCount : 1, columnCount, dimension)),
    keepTable,
  );
}

export const simdPair: PairPath = {
  cost: ({ space: { dimension, power }, rows, columns, low, high }, cutoff) =>
    withKernel((kernel) => {
      const { run } = kernel;
      const rowsAt = kernel.push(rows);
      const columnsAt = kernel.push(columns);
      const columnCount = columns.length / dimension;
      const workspace = kernel.reserve(run.pairCostBytes(columnCount, dimension));
      return run.pairCost(
        rowsAt,
        rows.length / dimension,
        columnsAt,
        columnCount,
        dimension,
        power === 2,
        low,
        high,
        cutoff,
        workspace,
      );
    }),

  lastRow: (pair) =>
    withKernel((kernel) => {
      warp(kernel, pair, false);
      return kernel.read(
        kernel.top + kernel.run.lastRowOffset(pair.space.dimension),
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
        kernel.top + kernel.run.workspaceBytes(columnCount, space.dimension),
        rowCount,
        columnCount,
        at,
      );
      ranges.set(new Int32Array(kernel.values.buffer, at, 2 * rowCount));
      return cost;
    }),
};
