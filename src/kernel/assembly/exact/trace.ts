// Reads the best warping back from a table whose columns are a group apart.
import { GROUP, RANGE } from './lanes';
import { blankRows, stripBytes } from './pair';
import { laneOffset } from './strip';

/** Writes the first and last column of a row that ends at `column`, and gives the last one of the row above. */
export function traceRow<Cost>(above: i32, current: i32, column: i32, range: i32): i32 {
  store<i32>(range, column, 4);
  let up = load<Cost>(above + column * GROUP);
  for (let at = (column - 1) * GROUP; at >= 0; at -= GROUP) {
    const diagonal = load<Cost>(above + at);
    const left = load<Cost>(current + at);
    // Ties go to the diagonal.
    if (left >= select<Cost>(diagonal, up, diagonal <= up)) {
      store<i32>(range, (at >> 6) + 1);
      return (at >> 6) + <i32>(diagonal > up);
    }
    up = diagonal;
  }
  store<i32>(range, 0);
  return 0;
}

function rowStart(table: i32, paddedRow: i32, columnCount: i32): i32 {
  return table + (paddedRow >> 3) * stripBytes(columnCount) + (paddedRow & 7) * GROUP + laneOffset(paddedRow);
}

/** Writes each row's first and last column, from a table that `warpPair` filled. */
export function traceRanges(table: i32, rowCount: i32, columnCount: i32, ranges: i32): void {
  const blank = blankRows(rowCount);
  let column = columnCount - 1;
  let current = rowStart(table, blank + rowCount - 1, columnCount);
  for (let row = rowCount - 1; row > 0; row--) {
    const above = rowStart(table, blank + row - 1, columnCount);
    column = traceRow<f64>(above, current, column, ranges + row * RANGE);
    current = above;
  }
  store<i32>(ranges, 0);
  store<i32>(ranges, column, 4);
}
