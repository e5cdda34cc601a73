// The exact cost of a pair with several channels, from few exact cells.
//
// A coarse table, warped from the end on a grid, says what the rest of a warping costs at least, from each cell on. The
// exact pass guesses a distance a little above the coarse one, and keeps only the cells that a warping within that can go
// through. If it finds such a warping, that is the best, with the bits that the whole table would give.
import { GROUP, LANES, VALUE, WORD } from '../exact/lanes';
import { CITY, RADIUS } from '../exact/measures';
import { Run, SKEW } from '../exact/strip';
import { CoarsePair, STEP, stripBytes } from './coarse-pair';
import { sweepStrip, wordsOf } from './coarse-strip';
import { followCorridor } from './exact-pass';
import { fitGrid, pitchFor, pointErrorOf, snap } from './grid';
import { restsTooMuch } from './rests';

/** Beyond this, costs are so small that they lose their precision. */
const FINEST_SCALE: f64 = 1e100;
/** Guesses lie above the coarse distance by these shares of the grid's worst error. Only arcs need more than all of it. */
const FIRST_MARGIN: f64 = 1.0 / 8;
const LAST_MARGIN: f64 = 512;

function aligned(bytes: i32): i32 {
  return (bytes + GROUP) & -GROUP;
}

/** A run, the pair, the grid's origins, the exact row and the words come before the table. */
function tableOffset(rowCount: i32, columnCount: i32, dimension: i32): i32 {
  return (
    2 * GROUP +
    aligned(dimension * VALUE) +
    aligned(columnCount * VALUE) +
    2 * wordsOf(dimension) * pitchFor(max(rowCount, columnCount))
  );
}

export function corridorBytes(rowCount: i32, columnCount: i32, dimension: i32): i32 {
  return tableOffset(rowCount, columnCount, dimension) + (2 + rowCount / LANES) * stripBytes(columnCount);
}

function leastInRow(row: i32, columnCount: i32): f32 {
  let least = load<f32>(row);
  for (const end = row + columnCount * STEP; row < end; row += STEP)
    least = select(load<f32>(row), least, load<f32>(row) < least);
  return least;
}

/** Fills the coarse table and returns its cost, or infinity once the exact one is surely above `cutoff`. */
function warpCoarsely(pair: CoarsePair, run: Run, origins: i32, scale: f64, rowWords: i32, cutoff: f64): f64 {
  const rowCount = pair.rowCount,
    columnCount = pair.columnCount,
    dimension = pair.dimension,
    pitch = pitchFor(max(rowCount, columnCount)),
    columnWords = rowWords + wordsOf(dimension) * pitch;
  snap(pair.rows, rowCount, dimension, origins, scale, rowWords + (rowCount - 1) * WORD, -WORD, pitch);
  snap(pair.columns, columnCount, dimension, origins, scale, columnWords, WORD, pitch);

  const unit = pair.raise(pair.step),
    hopeless = pair.limitFor(pair.root(cutoff), rowCount + columnCount) / unit,
    border = pair.rowAt(-1);
  store<f32>(border - STEP, 0);
  for (let column = 0; column < columnCount; column++) store<f32>(border + column * STEP, Infinity);
  run.metric = pair.metric;
  run.squared = pair.squared;
  run.dimension = dimension;
  run.pitch = pitch;
  run.steps = columnCount + SKEW;
  run.column = columnWords + (columnCount - 1) * WORD;
  for (let top = 0; top < rowCount; top += LANES) {
    run.strip = rowWords + top * WORD;
    run.above = pair.rowAt(top - 1);
    run.cells = pair.rowAt(top);
    if (top > 0 && cutoff < Infinity && leastInRow(run.above, columnCount) > hopeless) return Infinity;
    sweepStrip(run, <f32>scale);
  }
  return unit * load<f32>(pair.rowAt(rowCount - 1) + (columnCount - 1) * STEP);
}

/** The pair's cost, or infinity if that is surely above `cutoff`. It is negative if too many warpings are nearly the best. */
export function warpCorridor(
  rows: i32,
  rowCount: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  metric: i32,
  squared: bool,
  cutoff: f64,
  workspace: i32,
): f64 {
  const pair = changetype<CoarsePair>(workspace + GROUP),
    origins = workspace + 2 * GROUP,
    cells = origins + aligned(dimension * VALUE),
    words = cells + aligned(columnCount * VALUE);
  pair.rows = rows;
  pair.rowCount = rowCount;
  pair.columns = columns;
  pair.columnCount = columnCount;
  pair.dimension = dimension;
  pair.metric = metric;
  pair.squared = squared;
  pair.table = workspace + tableOffset(rowCount, columnCount, dimension);
  const scale = fitGrid(pair, origins);
  pair.step = (metric >= CITY ? RADIUS : 1) / scale;
  pair.pointError = pair.step * pointErrorOf(metric, dimension);
  if (!(scale < FINEST_SCALE) || restsTooMuch(pair)) return -1;

  const coarse = warpCoarsely(pair, changetype<Run>(workspace), origins, scale, words, cutoff);
  if (coarse === Infinity) return coarse;
  for (let margin = FIRST_MARGIN; margin <= LAST_MARGIN; margin *= 8) {
    const distance = pair.root(coarse) + margin * pair.errorOver(rowCount + columnCount);
    const cost = followCorridor(pair, distance, cells);
    if (cost <= pair.raise(distance)) return cost;
  }
  return -1;
}
