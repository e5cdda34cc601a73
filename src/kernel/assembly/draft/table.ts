// The tables of a quad, strip after strip. Each strip has a spare column before its first, and one strip lies above them.
import { GROUP, storeGroup, VECTOR } from '../exact/lanes';
import { sweepLine, sweepSpace } from './strip';

export const QUAD: i32 = 4;
const LAST_ROW: i32 = (QUAD - 1) * VECTOR;
/** Columns between looks at the cutoff. */
const RUN: i32 = 16;

export function stripCount(rowCount: i32): i32 {
  return (rowCount + QUAD - 1) >> 2;
}

export function strideOf(columnCount: i32): i32 {
  return (columnCount + 1) * GROUP;
}

export function rowStart(table: i32, row: i32, stride: i32): i32 {
  return table + (row >> 2) * stride + (row & 3) * VECTOR;
}

function isAlive(cell: v128, cutoff: v128): bool {
  return v128.any_true(f32x4.le(cell, cutoff));
}

function leastInColumn(at: i32): v128 {
  return f32x4.pmin(f32x4.pmin(v128.load(at), v128.load(at, 16)), f32x4.pmin(v128.load(at, 32), v128.load(at, 48)));
}

/**
 * Cells within their lane's `cutoff` come out right. Each strip leaves out the columns at either end in which no cell is.
 * The last strip is filled to its end, from the column that is returned.
 */
export function fillTable(
  center: i32,
  rowCount: i32,
  dimension: i32,
  points: i32,
  columnCount: i32,
  cutoff: v128,
  table: i32,
): i32 {
  const stride = strideOf(columnCount);
  const never = f32x4.splat(Infinity);
  v128.store(table - stride - GROUP, f32x4.splat(0), LAST_ROW);
  // Of the strip above: the columns from `first` up to `alive` may matter, and those from `filled` on are unset.
  let first = 0,
    alive = v128.any_true(f32x4.eq(cutoff, never)) ? columnCount : 0,
    filled = 0;
  for (let strips = stripCount(rowCount); ; center += dimension * VECTOR, table += stride) {
    const above = table - stride;
    if (--strips === 0) alive = columnCount;
    storeGroup(table + (first - 1) * GROUP, never, never, never, never);
    let end = first;
    do {
      const from = end * GROUP;
      const values = points + end * dimension * VECTOR;
      end = min(max(alive, end) + RUN, columnCount);
      for (; filled < end; filled++) v128.store(above + filled * GROUP, never, LAST_ROW);
      if (dimension === 1) sweepLine(center, values, above + from, table + from, table + end * GROUP);
      else sweepSpace(center, dimension, values, above + from, table + from, table + end * GROUP);
    } while (end < columnCount && isAlive(leastInColumn(table + (end - 1) * GROUP), cutoff));
    if (strips === 0) break;
    alive = filled = end;
    while (alive > first + 1 && !isAlive(v128.load(table + (alive - 1) * GROUP, LAST_ROW), cutoff)) alive--;
    while (first < alive - 1 && !isAlive(v128.load(table + first * GROUP, LAST_ROW), cutoff)) first++;
  }
  return first;
}
