// A strip of the pair layout, and its recurrence. The inner loops are kept apart, and free of branches, because with more
// to hold the compiler moves the vectors out of registers.
import { cell, GROUP, LANES, storeGroup, VALUE, valueAt, VECTOR } from './lanes';

/** Steps by which a strip's last row trails its first. */
export const SKEW: i32 = LANES - 1;

/** Some steps of one strip. It takes the room of a group, and is never allocated: `changetype` lays it on an address. */
export class Run {
  metric: i32 = 0;
  squared: bool = false;
  dimension: i32 = 0;
  /** The strip's points, a group for each channel. */
  strip: i32 = 0;
  /** Two groups that go from one run to the next: each row's diagonal neighbour, and its left one. */
  state: i32 = 0;
  /** The bytes from one channel of the packed columns to the next. */
  pitch: i32 = 0;
  steps: i32 = 0;
  // These three are where the first step has its packed column, the last row's cell, and its group of cells.
  column: i32 = 0;
  above: i32 = 0;
  cells: i32 = 0;
  /** The bytes from one step's cells to the next's. With 0, a fused loop keeps none. */
  stride: i32 = 0;
}

/** Takes the rows from `top` on. Where there is none, it repeats the nearest. */
export function packStrip(run: Run, rows: i32, rowCount: i32, top: i32): void {
  const dimension = run.dimension;
  for (let row = 0; row < LANES; row++) {
    const point = min(max(top + row, 0), rowCount - 1) * dimension;
    const lane = run.strip + laneOffset(row);
    for (let channel = 0; channel < dimension; channel++)
      store<f64>(lane + channel * GROUP, valueAt(rows, point + channel));
  }
}

/** Turns the point costs in `run.cells` into the cells of the table. */
export function sweepCosts(run: Run): void {
  const state = run.state;
  let above = run.above,
    table = run.cells;
  let left0 = v128.load(state, 64),
    left1 = v128.load(state, 80),
    left2 = v128.load(state, 96),
    left3 = v128.load(state, 112);
  let diagonal0 = v128.load(state),
    diagonal1 = v128.load(state, 16),
    diagonal2 = v128.load(state, 32),
    diagonal3 = v128.load(state, 48);
  const end = above + run.steps * VALUE;
  do {
    const up0 = v128.shuffle<f64>(v128.load_splat<f64>(above, 56), left3, 0, 2);
    left3 = cell(v128.load(table, 48), left3, left2, diagonal3);
    v128.store_lane<f64>(above, left3, 1);
    v128.store(table, left3, 48);
    diagonal3 = left2;
    left2 = cell(v128.load(table, 32), left2, left1, diagonal2);
    v128.store(table, left2, 32);
    diagonal2 = left1;
    left1 = cell(v128.load(table, 16), left1, left0, diagonal1);
    v128.store(table, left1, 16);
    diagonal1 = left0;
    left0 = cell(v128.load(table), left0, up0, diagonal0);
    v128.store(table, left0);
    diagonal0 = up0;
    table += GROUP;
    above += VALUE;
  } while (above < end);
  storeGroup(state, diagonal0, diagonal1, diagonal2, diagonal3);
  storeGroup(state + GROUP, left0, left1, left2, left3);
}

/** Makes the cost infinite where column − row is outside `low` to `high`. The first step's top row is at `diagonal`. */
export function maskBand(table: i32, steps: i32, diagonal: i32, low: i32, high: i32): void {
  for (let row = 0; row < 8; row++, diagonal -= 2) {
    const cells = table + laneOffset(row);
    for (let step = min(low - diagonal, steps) - 1; step >= 0; step--) store<f64>(cells + step * GROUP, Infinity);
    for (let step = max(high - diagonal + 1, 0); step < steps; step++) store<f64>(cells + step * GROUP, Infinity);
  }
}

/** Where a row of a strip lies within a group. */
export function laneOffset(row: i32): i32 {
  return (row & 3) * VECTOR + ((row >> 2) & 1) * VALUE;
}
