// Reads the best warping back from a table that `warpPair` filled.
import { GROUP, VALUE, VECTOR } from './lanes';
import { blankRows, channelBytes, LEAD, stripBytes, warpPair, workspaceBytes } from './pair';
import { laneOffset } from './strip';

function rowStart(table: i32, paddedRow: i32, columnCount: i32): i32 {
  return table + (paddedRow >> 3) * stripBytes(columnCount) + (paddedRow & 7) * GROUP + laneOffset(paddedRow);
}

/** Writes each row's first and last column. Ties go to the diagonal. */
export function traceRanges(table: i32, rowCount: i32, columnCount: i32, ranges: i32): void {
  const blank = blankRows(rowCount);
  let column = columnCount - 1;
  let current = rowStart(table, blank + rowCount - 1, columnCount);
  for (let row = rowCount - 1; row > 0; row--) {
    const above = rowStart(table, blank + row - 1, columnCount);
    store<i32>(ranges + row * 8, column, 4);
    let up = load<f64>(above + column * GROUP);
    let diagonal: f64 = Infinity;
    for (; column > 0; column--) {
      diagonal = load<f64>(above + (column - 1) * GROUP);
      const left = load<f64>(current + (column - 1) * GROUP);
      if (left >= diagonal || left >= up) break;
      up = diagonal;
    }
    store<i32>(ranges + row * 8, column);
    column -= (<i32>(column > 0)) & (<i32>(diagonal <= up));
    current = above;
  }
  store<i32>(ranges, 0);
  store<i32>(ranges, column, 4);
}

/** For each row and channel, the sum of the differences to the points in its range. Differences survive large offsets. */
function sumPulls(
  rows: i32,
  rowCount: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  ranges: i32,
  pulls: i32,
): void {
  for (let row = 0; row < rowCount; row++, ranges += 8) {
    let first = columns + (LEAD + load<i32>(ranges)) * VECTOR;
    const bytes = (load<i32>(ranges, 4) - load<i32>(ranges)) * VECTOR;
    for (let channel = 0; channel < dimension; channel++, rows += VALUE, pulls += VALUE) {
      const vertex = load<f64>(rows);
      let pull = load<f64>(first) - vertex;
      for (let at = first + bytes; at > first; at -= VECTOR) pull += load<f64>(at) - vertex;
      store<f64>(pulls, pull);
      first += channelBytes(columnCount);
    }
  }
}

/**
 * Cost, ranges and pulls in one call, because on short sequences a call costs as much as the work. The result is the
 * same whatever `guess` is, but comes sooner if that is a little above the cost.
 */
export function traceCenter(
  center: i32,
  centerLength: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  squared: bool,
  guess: f64,
  workspace: i32,
  ranges: i32,
  pulls: i32,
): f64 {
  let cost: f64 = Infinity;
  for (let attempt = 0; attempt < 2 && cost === Infinity; attempt++, guess = Infinity) {
    cost = warpPair(
      center,
      centerLength,
      columns,
      columnCount,
      dimension,
      squared,
      -centerLength,
      columnCount,
      guess,
      workspace,
      true,
    );
  }
  traceRanges(workspace + workspaceBytes(columnCount, dimension), centerLength, columnCount, ranges);
  sumPulls(center, centerLength, columns, columnCount, dimension, ranges, pulls);
  return cost;
}
