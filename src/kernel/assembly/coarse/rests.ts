// Where sequences rest, warpings tie by the thousand, and a coarse table rules nothing out. A few samples tell beforehand.
import { VALUE } from '../exact/lanes';
import { CoarsePair } from './coarse-pair';
import { exactCost } from './exact-pass';

// In steps of the grid: about a hundredth and a thousandth of the points' range.
const NEAR: f64 = 550;
const SAME: f64 = 50;
const CELL_SAMPLES: i32 = 32;
const POINT_SAMPLES: i32 = 8;

/** The point that is `part` of `parts` of the way through. */
function pointAt(pair: CoarsePair, points: i32, count: i32, part: i32, parts: i32): i32 {
  return points + ((count * part) / parts) * pair.dimension * VALUE;
}

function areWithin(pair: CoarsePair, a: i32, b: i32, steps: f64): bool {
  const cost = exactCost(pair.metric, pair.squared, a, b, pair.dimension * VALUE);
  return f64x2.extract_lane(cost, 0) < pair.raise(steps * pair.step);
}

/** Whether over an eighth of the table costs next to nothing. The samples lie on a lattice. */
function restTogether(pair: CoarsePair): bool {
  let near = 0;
  for (let sample = 0; sample < CELL_SAMPLES; sample++) {
    const row = pointAt(pair, pair.rows, pair.rowCount, sample, CELL_SAMPLES),
      column = pointAt(pair, pair.columns, pair.columnCount, (7 * sample + 3) % CELL_SAMPLES, CELL_SAMPLES);
    near += <i32>areWithin(pair, row, column, NEAR);
  }
  return 8 * near > CELL_SAMPLES;
}

/** Such a sequence ties at any distance from the other. */
function isMostlyStill(pair: CoarsePair, points: i32, count: i32): bool {
  let still = 0;
  for (let sample = 0; sample < POINT_SAMPLES; sample++) {
    const point = pointAt(pair, points, count, 2 * sample, 2 * POINT_SAMPLES),
      later = pointAt(pair, points, count, 2 * sample + 1, 2 * POINT_SAMPLES);
    still += <i32>areWithin(pair, point, later, SAME);
  }
  return 2 * still > POINT_SAMPLES;
}

export function restsTooMuch(pair: CoarsePair): bool {
  return (
    restTogether(pair) ||
    isMostlyStill(pair, pair.rows, pair.rowCount) ||
    isMostlyStill(pair, pair.columns, pair.columnCount)
  );
}
