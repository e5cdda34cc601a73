// A pattern against a recording, where a warping may start at any column.
//
// The recording comes a window at a time, so that what the strips work on stays in the cache. Each strip keeps its state
// from one window to the next, and trails the strip above by its skew, so no row has to be kept.
import { fill, GROUP, LANES, setValue, VALUE, VECTOR } from './lanes';
import { columnsOffset, lastRowOffset, startRun, sweepRun, tableOffset } from './pair';
import { laneOffset, packStrip, SKEW } from './strip';

/**
 * Takes each strip `steps` steps further. The window has `SKEW` columns for each strip, and then `steps` new ones. Those
 * outside the recording are infinite, and only the steps from column `from` to before `to` matter. `states` has two groups
 * for each strip, infinite at first. `ends` gets the pattern's last row for `steps` columns, from column `SKEW` − that
 * row's place in its strip.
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
  const lastRow = table + laneOffset(rowCount - 1);
  for (let step = 0; step < steps; step++) setValue(ends, step, load<f64>(lastRow + step * GROUP));
}
