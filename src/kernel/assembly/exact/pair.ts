// One pair of sequences, along the anti-diagonals of strips of eight rows.
//
// At step t, row r of a strip is at column t − r, so the eight cells do not wait for each other, and the last two
// anti-diagonals stay in registers. Vector k holds rows k and k + 4. Only the row under a strip goes through memory.
import { canFuse, sweepFused } from './fused';
import { fill, GROUP, LANES, leastLane, VALUE, valueAt, VECTOR } from './lanes';
import { laneOffset, maskBand, packStrip, Run, SKEW, sweepCosts } from './strip';
import { fillCosts } from './strip-costs';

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
    let from = points + channel * VALUE;
    for (let to = columns, end = to + columnCount * VECTOR; to < end; to += VECTOR, from += dimension * VALUE) {
      const value = load<f64>(from);
      store<f64>(to, value, LEAD * VECTOR);
      store<f64>(to, value, (LEAD + 4) * VECTOR + VALUE);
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
  return (dimension + 4) * GROUP;
}

/** The packed columns follow the last row. */
export function columnsOffset(columnCount: i32, dimension: i32): i32 {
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

/** Lays a run out at the start of a workspace, before its state and its strip, and packs the columns. */
export function startRun(
  points: i32,
  columnCount: i32,
  dimension: i32,
  metric: i32,
  squared: bool,
  workspace: i32,
): Run {
  const run = changetype<Run>(workspace);
  run.metric = metric;
  run.squared = squared;
  run.dimension = dimension;
  run.state = workspace + GROUP;
  run.strip = workspace + 3 * GROUP;
  run.pitch = channelBytes(columnCount);
  packColumns(points, columnCount, dimension, workspace + columnsOffset(columnCount, dimension));
  return run;
}

export function sweepRun(run: Run): void {
  if (canFuse(run)) return sweepFused(run);
  fillCosts(run);
  sweepCosts(run);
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
  metric: i32,
  squared: bool,
  low: i32,
  high: i32,
  cutoff: f64,
  workspace: i32,
  keepTable: bool,
): f64 {
  const run = startRun(points, columnCount, dimension, metric, squared, workspace);
  const state = run.state;
  const row = workspace + lastRowOffset(dimension);
  const banded = low > 1 - rowCount || high < columnCount - 1;
  const columns = workspace + columnsOffset(columnCount, dimension);
  let table = workspace + tableOffset(columnCount, dimension);
  run.stride = keepTable ? GROUP : 0;
  fill(row - GROUP, columnCount + 2 * LANES, Infinity);

  // The first and last column within the cutoff, in the row above the strip.
  let firstAlive = 0;
  let lastAlive = 0;
  for (let top = -blankRows(rowCount); top < rowCount; top += LANES) {
    // One step more on either side, because tracing looks at those cells.
    const first = top <= 0 ? -top : max(max(top + low, firstAlive) - 1, 0);
    const end = min(top + high + 2 * LANES, columnCount + SKEW);
    packStrip(run, rows, rowCount, top);
    fill(state, 2 * LANES, Infinity);
    if (top <= 0) store<f64>(state + laneOffset(-top), 0);
    else store<f64>(state, valueAt(row, first - 1));

    let step = first;
    let until = cutoff < Infinity && top + LANES < rowCount ? lastAlive + RUN : end;
    do {
      run.steps = min(until, end) - step;
      run.column = columns + step * VECTOR;
      run.above = row + (step - SKEW) * VALUE;
      run.cells = keepTable ? table + step * GROUP : table;
      if (banded) {
        fillCosts(run);
        maskBand(run.cells, run.steps, step - top, low, high);
        sweepCosts(run);
      } else sweepRun(run);
      step += run.steps;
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
