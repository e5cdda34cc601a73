// The exact cost of a pair with several channels, p = 2, from few exact cells.
//
// A coarse table, warped from the end on a grid, says about what the rest of a warping costs from each cell on. The exact
// pass then keeps only the cells that the best warping can go through, and gives the bits that the whole table would.
//
// On the grid, each gap is off by at most one step in each channel. So over a whole warping, the root of a cost is off by
// at most E = √(channels × cells) steps. If the coarse best is T, the exact best is at most (√T + E)², and the best
// warping's exact cost up to a cell, plus the coarse cost from there on, is at most (√T + 2E)².
import { GROUP, LANES, setValue, squaredGap, VALUE, valueAt, VECTOR, WORD } from '../exact/lanes';
import { CITY, EUCLIDEAN, GLOBE, REGION, SQUARED_RADIUS, squaredArc, squaredArcOnGlobe } from '../exact/measures';
import { Run, SKEW } from '../exact/strip';
import { STEP, sweepStrip, wordsOf } from './coarse-strip';
import { fitGrid, pitchFor, snap } from './grid';

/** An exact cell here takes as long as about this many in the pair layout, so a wider corridor is given up. */
const COLUMNS_FOR_EACH_KEPT: i32 = 4;
/** It may be wider for a while: by this many times fewer cells than the table has. */
const CELLS_FOR_EACH_SPARE: i32 = 12;
/** Beyond this, costs are so small that they lose their precision. */
const FINEST_SCALE: f64 = 1e100;

function stripBytes(columnCount: i32): i32 {
  return (columnCount + LANES) * STEP;
}

function aligned(bytes: i32): i32 {
  return (bytes + GROUP) & -GROUP;
}

/** A run, the grid's origins, the exact row and the words come before the table. */
function tableOffset(rowCount: i32, columnCount: i32, dimension: i32): i32 {
  return (
    GROUP +
    aligned(dimension * VALUE) +
    aligned(columnCount * VALUE) +
    2 * wordsOf(dimension) * pitchFor(max(rowCount, columnCount))
  );
}

export function corridorBytes(rowCount: i32, columnCount: i32, dimension: i32): i32 {
  return tableOffset(rowCount, columnCount, dimension) + (2 + rowCount / LANES) * stripBytes(columnCount);
}

/** The coarse cell of the last column, in a row that is counted from the end. Earlier columns follow, a step apart. */
function rowAt(table: i32, row: i32, columnCount: i32): i32 {
  return table + ((row >> 3) + 1) * stripBytes(columnCount) + (row & SKEW) * (STEP + WORD);
}

function arcCost(metric: i32, squaredChord: f64, a: i32, b: i32): f64 {
  if (metric !== GLOBE) return f64x2.extract_lane(inline.always(squaredArc(metric, f64x2.splat(squaredChord))), 0);
  let toAntipode: f64 = 0;
  for (let channel = 0; channel < 3; channel++) {
    const gap = valueAt(a, channel) + valueAt(b, channel);
    toAntipode += gap * gap;
  }
  return f64x2.extract_lane(squaredArcOnGlobe(f64x2.splat(squaredChord), f64x2.splat(toAntipode)), 0);
}

/** It adds the channels in their order, as the pair layout does. */
function exactCost(metric: i32, a: i32, b: i32, bytes: i32): f64 {
  const first = squaredGap(v128.load(a), v128.load(b));
  let total = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
  for (let at = VECTOR; at < bytes - VALUE; at += VECTOR) {
    const squares = squaredGap(v128.load(a + at), v128.load(b + at));
    total = total + f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  }
  if (bytes & VALUE) {
    const gap = load<f64>(a + bytes - VALUE) - load<f64>(b + bytes - VALUE);
    total += gap * gap;
  }
  return metric === EUCLIDEAN ? total : arcCost(metric, total, a, b);
}

/** The most by which a squared arc exceeds its squared chord, in a warping whose squared chords add up to `total`. */
function bulgeOf(metric: i32, total: f64): f64 {
  if (metric === EUCLIDEAN) return 1;
  const longest = min(total, metric === CITY ? 4e-5 : metric === REGION ? 0.07 : 4);
  return longest <= 2 ? 1 + longest / 8 : 2.5;
}

function leastInRow(row: i32, columnCount: i32): f32 {
  let least = load<f32>(row);
  for (const end = row + columnCount * STEP; row < end; row += STEP)
    least = select(load<f32>(row), least, load<f32>(row) < least);
  return least;
}

/** The exact pass. `unit` is the cost of a squared step of the grid. */
function followCorridor(
  rows: i32,
  rowCount: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  metric: i32,
  table: i32,
  unit: f64,
  limit: f64,
  cells: i32,
): f64 {
  const stride = dimension * VALUE;
  const mostSpare = (rowCount * columnCount) / CELLS_FOR_EACH_SPARE + columnCount;
  let spare = mostSpare;
  // The row above was kept from column `first` to before `end`.
  for (let row = 0, first = 0, end = 0; row < rowCount; row++, rows += stride) {
    const rest = rowAt(table, rowCount - 1 - row, columnCount) + (columnCount - 1) * STEP;
    const aboveEnd = end;
    let diagonal: f64 = row === 0 ? 0 : Infinity,
      left: f64 = Infinity;
    for (let column = first; column < columnCount && (column <= aboveEnd || left < Infinity); column++) {
      const up = column < aboveEnd ? valueAt(cells, column) : Infinity;
      const before = f64x2.extract_lane(
        f64x2.pmin(f64x2.pmin(f64x2.splat(diagonal), f64x2.splat(up)), f64x2.splat(left)),
        0,
      );
      if (before + unit * load<f32>(rest - column * STEP) <= limit) {
        left = inline.always(exactCost(metric, rows, columns + column * stride, stride)) + before;
        end = column + 1;
      } else {
        left = Infinity;
        first += <i32>(column === first);
      }
      setValue(cells, column, left);
      diagonal = up;
    }
    spare = min(spare + columnCount / COLUMNS_FOR_EACH_KEPT - (end - first), mostSpare);
    if (spare < 0) return -1;
  }
  return valueAt(cells, columnCount - 1);
}

/** The pair's cost, or infinity if that is surely above `cutoff`. It is negative if too many warpings are nearly the best. */
export function warpCorridor(
  rows: i32,
  rowCount: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  metric: i32,
  cutoff: f64,
  workspace: i32,
): f64 {
  const pitch = pitchFor(max(rowCount, columnCount));
  const origins = workspace + GROUP;
  const cells = origins + aligned(dimension * VALUE);
  const rowWords = cells + aligned(columnCount * VALUE);
  const columnWords = rowWords + wordsOf(dimension) * pitch;
  const table = workspace + tableOffset(rowCount, columnCount, dimension);
  const scale = fitGrid(rows, rowCount, columns, columnCount, dimension, origins);
  if (!(scale < FINEST_SCALE)) return -1;
  snap(rows, rowCount, dimension, origins, scale, rowWords + (rowCount - 1) * WORD, -WORD, pitch);
  snap(columns, columnCount, dimension, origins, scale, columnWords, WORD, pitch);

  const unit = (metric === EUCLIDEAN ? 1 : SQUARED_RADIUS) / (scale * scale);
  const longest = <f64>(rowCount + columnCount);
  const error = 1.001 * sqrt(longest * dimension);
  // Single precision loses 2⁻²⁴ a term at most, in T and again in the rest.
  const rounding = 1 + longest * 2.4e-7;
  const hopeless = (sqrt(cutoff / unit) + error) * (sqrt(cutoff / unit) + error) * rounding;
  const border = rowAt(table, -1, columnCount);
  store<f32>(border - STEP, 0);
  for (let column = 0; column < columnCount; column++) store<f32>(border + column * STEP, Infinity);
  const run = changetype<Run>(workspace);
  run.dimension = dimension;
  run.pitch = pitch;
  run.steps = columnCount + SKEW;
  run.column = columnWords + (columnCount - 1) * WORD;
  for (let top = 0; top < rowCount; top += LANES) {
    run.strip = rowWords + top * WORD;
    run.above = rowAt(table, top - 1, columnCount);
    run.cells = rowAt(table, top, columnCount);
    if (top > 0 && cutoff < Infinity && leastInRow(run.above, columnCount) > hopeless) return Infinity;
    sweepStrip(run);
  }

  const root = sqrt<f64>(load<f32>(rowAt(table, rowCount - 1, columnCount) + (columnCount - 1) * STEP)) + 2 * error;
  const squares = root * root * rounding;
  const limit = squares * unit * bulgeOf(metric, squares / (scale * scale));
  return followCorridor(rows, rowCount, columns, columnCount, dimension, metric, table, unit, limit, cells);
}
