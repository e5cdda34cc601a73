import { LANES, WORD } from '../exact/lanes';
import { SKEW } from '../exact/strip';

/** The bytes of one step's cells in the coarse table. */
export const STEP: i32 = 32;

export function stripBytes(columnCount: i32): i32 {
  return (columnCount + LANES) * STEP;
}

/** A pair, and its coarse table. Like a `Run`, it takes the room of a group, and is never allocated. */
export class CoarsePair {
  rows: i32 = 0;
  rowCount: i32 = 0;
  columns: i32 = 0;
  columnCount: i32 = 0;
  dimension: i32 = 0;
  metric: i32 = 0;
  squared: bool = false;
  table: i32 = 0;
  /** The length of a step of the grid. */
  step: f64 = 0;
  /** The most by which the coarse table overrates the distance between two points. */
  pointError: f64 = 0;

  raise(distance: f64): f64 {
    return this.squared ? distance * distance : distance;
  }

  root(cost: f64): f64 {
    return this.squared ? sqrt(cost) : cost;
  }

  /** The same for a warping of so many cells, by the triangle inequality. */
  errorOver(cells: i32): f64 {
    return 1.001 * this.pointError * this.root(cells);
  }

  /** A warping within `distance` costs at most this, with any of its last `cells` taken from the coarse table. */
  limitFor(distance: f64, cells: i32): f64 {
    // Single precision loses 2⁻²⁴ in each sum, and a few times that in each point cost.
    return this.raise(distance + this.errorOver(cells)) * (1 + (cells + 16) * 1.2e-7);
  }

  /** The coarse cell of the last column, in a row that is counted from the end. Earlier columns follow, a step apart. */
  rowAt(row: i32): i32 {
    return this.table + ((row >> 3) + 1) * stripBytes(this.columnCount) + (row & SKEW) * (STEP + WORD);
  }
}
