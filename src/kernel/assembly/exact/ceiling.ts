import { valueAt } from './lanes';

/** A ceiling pays only for sequences of one channel and at least this length. */
const WORTH_A_CEILING: i32 = 64;
/** The sum below and the one in the table may round differently. */
const CEILING_SLACK: f64 = 1 + 1e-12;

/**
 * A cost that the best warping cannot exceed: that of stretching the rows evenly over the columns, which every band from
 * `pairOf` allows. Infinity where it would not pay.
 */
export function ceilingFor(
  rows: i32,
  rowCount: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  squared: bool,
): f64 {
  if (dimension > 1 || rowCount < WORTH_A_CEILING || rowCount > columnCount) return Infinity;
  let cost: f64 = 0;
  for (let column = 0, row = 0, progress = rowCount >> 1; column < columnCount; column++) {
    const gap = valueAt(rows, row) - valueAt(columns, column);
    cost += squared ? gap * gap : abs(gap);
    const moves = <i32>((progress += rowCount) >= columnCount);
    row += moves;
    progress -= columnCount & -moves;
  }
  return cost * CEILING_SLACK;
}
