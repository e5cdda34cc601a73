import type { Space } from '../../sequence/space';

/** The cells that a warping may use: those with `low` ≤ column − row ≤ `high`. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

/** Two sequences to warp. `rows` and `columns` are their points. */
export interface Pair extends Band {
  readonly space: Space;
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** A warping, as the first and the last column of each row in turn. */
export type Ranges = Int32Array;

/** What both the kernel and the general path can do with a pair. Costs are sums, with no root taken. */
export interface PairPath {
  /** May give infinity instead of a cost above `cutoff`. Takes linear memory, or a table of at most 8 MB. */
  cost(pair: Pair, cutoff: number): number;
  /** The last row of the table, right for the columns within the band. Takes linear memory. */
  lastRow(pair: Pair): Float64Array;
  /** Writes the best warping. Keeps the whole table. */
  trace(pair: Pair, ranges: Ranges): number;
}

/** The largest table that is kept whole, at 8 bytes a cell. */
export const TABLE_CELLS = 2 ** 20;

/** `width` is the slack beyond the difference in length, so the band is the same whichever sequence comes first. */
export function pairOf(space: Space, rows: Float64Array, columns: Float64Array, width: number = Infinity): Pair {
  const rowCount = space.lengthOf(rows);
  const columnCount = space.lengthOf(columns);
  const low = Math.max(Math.min(columnCount - rowCount, 0) - width, -rowCount);
  const high = Math.min(Math.max(columnCount - rowCount, 0) + width, columnCount);
  return { space, rows, columns, low, high };
}
