// One pair of sequences, along the anti-diagonals of strips of eight rows.
//
// At step t, row r of a strip is at column t − r, so the eight cells do not wait for each other, and the last two
// anti-diagonals stay in registers. Vector k holds rows k and k + 4. Only the row under a strip goes through memory.
import { fill, GROUP, LANES, leastLane, takeRoots, VALUE, valueAt, VECTOR } from './lanes';
import { fillGaps, fillSquares, laneOffset, maskBand, sweepCosts, sweepSquares } from './strip';

/** Steps by which a strip's last row trails its first. */
const SKEW: i32 = LANES - 1;
/** Steps between looks at the cutoff. It must be more than a strip's skew. */
const RUN: i32 = 24;
/** Columns before the first that the vectors of step 0 look at. */
const LEAD: i32 = 3;

/** The size of one channel of packed columns. */
function channelBytes(columnCount: i32): i32 {
  return (LEAD + columnCount + LANES) * VECTOR;
}

/** Stores columns j and j − 4 side by side, channel by channel. Those outside the sequence are infinitely far away. */
function packColumns(points: i32, columnCount: i32, dimension: i32, columns: i32): void {
  for (let channel = 0; channel < dimension; channel++, columns += channelBytes(columnCount)) {
    fill(columns, 2 * (LEAD + 4), Infinity);
    fill(columns + (LEAD + columnCount) * VECTOR, 2 * LANES, Infinity);
    for (let column = 0; column < columnCount; column++) {
      const value = valueAt(points, column * dimension + channel);
      store<f64>(columns + column * VECTOR, value, LEAD * VECTOR);
      store<f64>(columns + column * VECTOR, value, (LEAD + 4) * VECTOR + VALUE);
    }
  }
}

/** Unused rows above the first, so that the last row ends a strip. */
export function blankRows(rowCount: i32): i32 {
  return -rowCount & SKEW;
}

export function stripBytes(columnCount: i32): i32 {
  return (columnCount + LANES) * GROUP;
}

/** Where in the workspace the last row of the table is left. */
export function lastRowOffset(dimension: i32): i32 {
  return (dimension + 3) * GROUP;
}

/** The packed columns follow the last row. */
function columnsOffset(columnCount: i32, dimension: i32): i32 {
  return lastRowOffset(dimension) + (columnCount / LANES + 2) * GROUP;
}

/** The table comes last: one strip of it, or all when it is kept. */
export function tableOffset(columnCount: i32, dimension: i32): i32 {
  return columnsOffset(columnCount, dimension) + ((dimension * channelBytes(columnCount) + GROUP - 1) & -GROUP);
}

/** The workspace of `warpPair`, with `rowCount` rows of its table. */
export function pairBytes(rowCount: i32, columnCount: i32, dimension: i32): i32 {
  return tableOffset(columnCount, dimension) + ((rowCount + SKEW) / LANES) * stripBytes(columnCount);
}

function packStrip(rows: i32, top: i32, dimension: i32, strip: i32): void {
  for (let row = 0; row < LANES; row++) {
    const point = max(top + row, 0) * dimension;
    for (let channel = 0; channel < dimension; channel++) {
      store<f64>(strip + channel * GROUP + laneOffset(row), valueAt(rows, point + channel));
    }
  }
}

/** Whether any cell that the next step builds on is within the cutoff. */
function isAlive(state: i32, cutoff: f64): bool {
  let least = v128.load(state);
  for (let at = VECTOR; at < 2 * GROUP; at += VECTOR) least = f64x2.pmin(least, v128.load(state + at));
  return leastLane(least) <= cutoff;
}

/**
 * The least sum of point costs over warpings whose cells have `low` ≤ column − row ≤ `high`, or infinity if that is above
 * `cutoff`. Each strip leaves out the columns at either end in which all cells are above the cutoff, so a table that
 * is kept for tracing must have none.
 */
export function warpPair(
  rows: i32,
  rowCount: i32,
  points: i32,
  columnCount: i32,
  dimension: i32,
  squared: bool,
  low: i32,
  high: i32,
  cutoff: f64,
  workspace: i32,
  keepTable: bool,
): f64 {
  const state = workspace;
  const strip = workspace + 2 * GROUP;
  const row = workspace + lastRowOffset(dimension);
  const banded = low > 1 - rowCount || high < columnCount - 1;
  const columns = workspace + columnsOffset(columnCount, dimension);
  let table = workspace + tableOffset(columnCount, dimension);
  packColumns(points, columnCount, dimension, columns);
  fill(row - GROUP, columnCount + 2 * LANES, Infinity);

  // The first and last column within the cutoff, in the row above the strip.
  let firstAlive = 0;
  let lastAlive = 0;
  for (let top = -blankRows(rowCount); top < rowCount; top += LANES) {
    // One step more on either side, because tracing looks at those cells.
    const first = top <= 0 ? -top : max(max(top + low, firstAlive) - 1, 0);
    const end = min(top + high + 2 * LANES, columnCount + SKEW);
    packStrip(rows, top, dimension, strip);
    fill(state, 2 * LANES, Infinity);
    if (top <= 0) store<f64>(state + laneOffset(-top), 0);
    else store<f64>(state, valueAt(row, first - 1));

    let step = first;
    let until = cutoff < Infinity && top + LANES < rowCount ? lastAlive + RUN : end;
    do {
      const steps = min(until, end) - step;
      const column = columns + step * VECTOR;
      const above = row + (step - SKEW) * VALUE;
      const cells = keepTable ? table + step * GROUP : table;
      if (dimension === 1 && squared && !banded) {
        sweepSquares(strip, column, above, steps, state, cells, keepTable ? GROUP : 0);
      } else {
        if (dimension === 1 && !squared) fillGaps(strip, column, steps, cells);
        else fillSquares(strip, column, steps, cells, dimension, channelBytes(columnCount));
        if (dimension > 1 && !squared) takeRoots(cells, steps);
        if (banded) maskBand(cells, steps, step - top, low, high);
        sweepCosts(above, steps, state, cells);
      }
      step += steps;
      until += RUN;
    } while (step < end && isAlive(state, cutoff));

    if (keepTable) table += stripBytes(columnCount);
    if (cutoff === Infinity) continue;
    firstAlive = max(first - SKEW, 0);
    for (lastAlive = step - LANES; lastAlive >= firstAlive && valueAt(row, lastAlive) > cutoff;) lastAlive--;
    if (lastAlive < firstAlive) return Infinity;
    while (valueAt(row, firstAlive) > cutoff) firstAlive++;
  }
  const cost = valueAt(row, columnCount - 1);
  return cost <= cutoff ? cost : Infinity;
}
