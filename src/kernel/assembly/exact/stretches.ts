// A pattern against a recording, where a warping may start at any column.
//
// The recording comes a window at a time, so that what the strips work on stays in the cache. Each strip keeps its state
// from one window to the next, and trails the strip above by its skew, so no row has to be kept.
import { fill, GROUP, LANES, leastLane, VALUE, VECTOR } from './lanes';
import { columnsOffset, lastRowOffset, startRun, sweepRun, tableOffset } from './pair';
import { laneOffset, packStrip, SKEW } from './strip';

/** As in contracts/tables.ts. */
const BATCH: i32 = 64;

/** Copies a row out of a strip's table, and the least of each batch of it. */
function readRow(cells: i32, steps: i32, ends: i32, minima: i32): void {
  for (const end = ends + steps * VALUE; ends < end; minima += VALUE) {
    let least = f64x2.splat(Infinity);
    for (const batchEnd = ends + BATCH * VALUE; ends < batchEnd; ends += 2 * VECTOR, cells += 4 * GROUP) {
      const first = v128.load_lane<f64>(cells, v128.load_zero<f64>(cells), 1, GROUP),
        second = v128.load_lane<f64>(cells, v128.load_zero<f64>(cells, 2 * GROUP), 1, 3 * GROUP);
      v128.store(ends, first);
      v128.store(ends, second, VECTOR);
      least = f64x2.pmin(least, f64x2.pmin(first, second));
    }
    store<f64>(minima, leastLane(least));
  }
}

/**
 * Takes each strip `steps` steps further. The window has `SKEW` columns for each strip, and then `steps` new ones. Those
 * outside the recording are infinite, and only the steps from column `from` to before `to` matter. `states` has two groups
 * for each strip, infinite at first. `ends` gets the pattern's last row for `steps` columns, from column `SKEW` − that
 * row's place in its strip, and after them the least of each batch of those.
 */
export function warpWindow(
  rows: i32,
  rowCount: i32,
  window: i32,
  steps: i32,
  from: i32,
  to: i32,
  dimension: i32,
  metric: i32,
  squared: bool,
  states: i32,
  ends: i32,
  workspace: i32,
): void {
  const columnCount = ((rowCount + SKEW) / LANES) * SKEW + steps;
  const run = startRun(window, columnCount, dimension, metric, squared, workspace);
  const row = workspace + lastRowOffset(dimension);
  const columns = workspace + columnsOffset(columnCount, dimension);
  const table = workspace + tableOffset(columnCount, dimension);
  fill(row, columnCount, 0);

  for (let top = 0, first = columnCount - steps; top < rowCount; top += LANES, first -= SKEW, states += 2 * GROUP) {
    const step = max(first, from);
    run.steps = min(first + steps, to) - step;
    if (run.steps <= 0) continue;
    packStrip(run, rows, rowCount, top);
    run.state = states;
    run.column = columns + step * VECTOR;
    run.above = row + (step - SKEW) * VALUE;
    run.cells = table + (step - first) * GROUP;
    run.stride = top + LANES >= rowCount ? GROUP : 0;
    sweepRun(run);
  }
  readRow(table + laneOffset(rowCount - 1), steps, ends, ends + steps * VALUE);
}
