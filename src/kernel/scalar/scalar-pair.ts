// The path for any metric and power, and for machines without SIMD.
import { floats } from '../../base/scratch';
import type { RowFiller } from '../../sequence/space';
import type { Band, Pair, PairPath, Ranges } from '../contracts/warping';

/** A table of point costs, whatever they stand for. */
export interface CostTable extends Band {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly fillRow: RowFiller;
}

function tableOf({ space, rows, columns, low, high }: Pair): CostTable {
  const fillRow = space.costRows(rows, columns);
  return { rowCount: space.lengthOf(rows), columnCount: space.lengthOf(columns), fillRow, low, high };
}

/** Returns the last row, which is all infinity if `cutoff` was passed. Copies each row into `kept`. */
export function sweep(table: CostTable, cutoff: number = Infinity, kept?: Float64Array): Float64Array {
  const { rowCount, columnCount, fillRow, low, high } = table;
  const costs = floats(columnCount);
  const cells = floats(columnCount).fill(Infinity);
  for (let row = 0; row < rowCount; row++) {
    const from = Math.max(row + low, 0);
    const to = Math.min(row + high, columnCount - 1);
    fillRow(row, costs, from, to);
    let diagonal = row === 0 ? 0 : Infinity;
    if (from > 0) {
      diagonal = cells[from - 1];
      cells[from - 1] = Infinity;
    }
    let left = Infinity;
    let least = Infinity;
    for (let column = from; column <= to; column++) {
      const up = cells[column];
      const above = up < diagonal ? up : diagonal;
      cells[column] = left = costs[column] + (left < above ? left : above);
      diagonal = up;
      if (left < least) least = left;
    }
    if (least > cutoff) return cells.fill(Infinity);
    kept?.set(cells, row * columnCount);
  }
  return cells;
}

/** Breaks ties as the kernel does. */
export function traceBack(cells: Float64Array | Float32Array, columnCount: number, ranges: Ranges): void {
  let column = columnCount - 1;
  for (let row = cells.length / columnCount - 1; row > 0; row--) {
    const current = row * columnCount;
    const above = current - columnCount;
    ranges[2 * row + 1] = column;
    while (column > 0 && cells[current + column - 1] < Math.min(cells[above + column - 1], cells[above + column]))
      column--;
    ranges[2 * row] = column;
    if (column > 0 && cells[above + column - 1] <= cells[above + column]) column--;
  }
  ranges[0] = 0;
  ranges[1] = column;
}

export const scalarPair: PairPath = {
  cost(pair, cutoff) {
    const table = tableOf(pair);
    return sweep(table, cutoff)[table.columnCount - 1];
  },

  lastRow: (pair) => sweep(tableOf(pair)),

  trace(pair, ranges) {
    const table = tableOf(pair);
    const cells = floats(table.rowCount * table.columnCount);
    sweep(table, Infinity, cells);
    traceBack(cells, table.columnCount, ranges);
    return cells[cells.length - 1];
  },
};
