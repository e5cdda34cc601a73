// The inner loops of the pair layout. Each runs `steps` steps of one strip, from pointers to the first of them.
// `state` carries two groups from one run to the next: each row's diagonal neighbour, and its left one.
// They are kept apart, and free of branches, because with more to hold the compiler moves the vectors out of registers.
import { cell, GROUP, squaredGap, storeGroup, VALUE, VECTOR } from './lanes';

/** Point costs and recurrence in one loop, for one channel and p = 2. With a `stride` of 0 no table is kept. */
export function sweepSquares(
  strip: i32,
  column: i32,
  above: i32,
  steps: i32,
  state: i32,
  table: i32,
  stride: i32,
): void {
  let left0 = v128.load(state, 64),
    left1 = v128.load(state, 80),
    left2 = v128.load(state, 96),
    left3 = v128.load(state, 112);
  let diagonal0 = v128.load(state),
    diagonal1 = v128.load(state, 16),
    diagonal2 = v128.load(state, 32),
    diagonal3 = v128.load(state, 48);
  const end = above + steps * VALUE;
  do {
    const up0 = v128.shuffle<f64>(v128.load_splat<f64>(above, 56), left3, 0, 2);
    left3 = cell(squaredGap(v128.load(strip, 48), v128.load(column)), left3, left2, diagonal3);
    v128.store_lane<f64>(above, left3, 1);
    v128.store(table, left3, 48);
    diagonal3 = left2;
    left2 = cell(squaredGap(v128.load(strip, 32), v128.load(column, 16)), left2, left1, diagonal2);
    v128.store(table, left2, 32);
    diagonal2 = left1;
    left1 = cell(squaredGap(v128.load(strip, 16), v128.load(column, 32)), left1, left0, diagonal1);
    v128.store(table, left1, 16);
    diagonal1 = left0;
    left0 = cell(squaredGap(v128.load(strip), v128.load(column, 48)), left0, up0, diagonal0);
    v128.store(table, left0);
    diagonal0 = up0;
    column += VECTOR;
    table += stride;
    above += VALUE;
  } while (above < end);
  storeGroup(state, diagonal0, diagonal1, diagonal2, diagonal3);
  storeGroup(state + GROUP, left0, left1, left2, left3);
}

/** Turns the point costs in `table` into the cells of the table. */
export function sweepCosts(above: i32, steps: i32, state: i32, table: i32): void {
  let left0 = v128.load(state, 64),
    left1 = v128.load(state, 80),
    left2 = v128.load(state, 96),
    left3 = v128.load(state, 112);
  let diagonal0 = v128.load(state),
    diagonal1 = v128.load(state, 16),
    diagonal2 = v128.load(state, 32),
    diagonal3 = v128.load(state, 48);
  const end = above + steps * VALUE;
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

/** Point costs for one channel and p = 1. */
export function fillGaps(strip: i32, column: i32, steps: i32, table: i32): void {
  const row0 = v128.load(strip),
    row1 = v128.load(strip, 16),
    row2 = v128.load(strip, 32),
    row3 = v128.load(strip, 48);
  for (const end = table + steps * GROUP; table < end; table += GROUP, column += VECTOR) {
    v128.store(table, f64x2.abs(f64x2.sub(row0, v128.load(column, 48))));
    v128.store(table, f64x2.abs(f64x2.sub(row1, v128.load(column, 32))), 16);
    v128.store(table, f64x2.abs(f64x2.sub(row2, v128.load(column, 16))), 32);
    v128.store(table, f64x2.abs(f64x2.sub(row3, v128.load(column))), 48);
  }
}

/** Squared distances over all channels. It takes two steps at a time, as they share loads, so it may fill one more. */
export function fillSquares(strip: i32, column: i32, steps: i32, table: i32, dimension: i32, channelBytes: i32): void {
  const stripEnd = strip + dimension * GROUP;
  for (const end = table + steps * GROUP; table < end; table += 2 * GROUP, column += 2 * VECTOR) {
    let now0 = f64x2.splat(0),
      now1 = now0,
      now2 = now0,
      now3 = now0,
      next0 = now0,
      next1 = now0,
      next2 = now0,
      next3 = now0;
    let rows = strip,
      channel = column;
    do {
      const row3 = v128.load(rows, 48),
        at1 = v128.load(channel, 16);
      now3 = f64x2.add(now3, squaredGap(row3, v128.load(channel)));
      next3 = f64x2.add(next3, squaredGap(row3, at1));
      const row2 = v128.load(rows, 32),
        at2 = v128.load(channel, 32);
      now2 = f64x2.add(now2, squaredGap(row2, at1));
      next2 = f64x2.add(next2, squaredGap(row2, at2));
      const row1 = v128.load(rows, 16),
        at3 = v128.load(channel, 48);
      now1 = f64x2.add(now1, squaredGap(row1, at2));
      next1 = f64x2.add(next1, squaredGap(row1, at3));
      const row0 = v128.load(rows);
      now0 = f64x2.add(now0, squaredGap(row0, at3));
      next0 = f64x2.add(next0, squaredGap(row0, v128.load(channel, 64)));
      rows += GROUP;
      channel += channelBytes;
    } while (rows < stripEnd);
    storeGroup(table, now0, now1, now2, now3);
    storeGroup(table + GROUP, next0, next1, next2, next3);
  }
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
