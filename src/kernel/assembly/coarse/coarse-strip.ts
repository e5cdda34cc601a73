// The table of the points on the grid, in single precision, along the anti-diagonals of strips of eight rows. Each step
// keeps its eight cells, in the order of their rows. Cells outside the table come out infinite, or are never used.
import { VECTOR, WORD } from '../exact/lanes';
import { CHEBYSHEV, EUCLIDEAN, GLOBE, MANHATTAN } from '../exact/measures';
import { Run } from '../exact/strip';
import { coarseCost, wordTerm, withWord } from './coarse-costs';
import { STEP } from './coarse-pair';

export function wordsOf(dimension: i32): i32 {
  return (dimension + 1) >> 1;
}

/** Inlined, so that what is given as a constant leaves no branch in the loop. */
function sweepAs(metric: i32, squared: bool, words: i32, run: Run, radius: f32 = 0): void {
  const rows = run.strip,
    pitch = run.pitch,
    wordsEnd = words * pitch,
    end = run.cells + run.steps * STEP;
  let column = run.column,
    above = run.above,
    cells = run.cells;
  const upper0 = v128.load(rows),
    lower0 = v128.load(rows, 16),
    upper1 = v128.load(rows + pitch),
    lower1 = v128.load(rows + pitch, 16),
    third = rows + 2 * pitch;
  let upperLeft = f32x4.splat(Infinity),
    lowerLeft = upperLeft,
    upperDiagonal = f32x4.replace_lane(upperLeft, 0, load<f32>(above - STEP)),
    lowerDiagonal = upperLeft;
  do {
    let upper = inline.always(wordTerm(metric, upper0, column)),
      lower = inline.always(wordTerm(metric, lower0, column + VECTOR));
    upper = inline.always(withWord(metric, upper, upper1, column + pitch));
    lower = inline.always(withWord(metric, lower, lower1, column + pitch + VECTOR));
    if (words > 2) {
      upper = inline.always(withWord(metric, upper, v128.load(third), column + 2 * pitch));
      lower = inline.always(withWord(metric, lower, v128.load(third, 16), column + 2 * pitch + VECTOR));
    }
    if (words > 3) {
      for (let at = 3 * pitch; at < wordsEnd; at += pitch) {
        upper = inline.always(withWord(metric, upper, v128.load(rows + at), column + at));
        lower = inline.always(withWord(metric, lower, v128.load(rows + at, 16), column + at + VECTOR));
      }
    }
    upper = inline.always(coarseCost(metric, squared, upper, radius));
    lower = inline.always(coarseCost(metric, squared, lower, radius));
    const upperUp = v128.shuffle<f32>(v128.load_splat<f32>(above), upperLeft, 3, 4, 5, 6),
      lowerUp = v128.shuffle<f32>(upperLeft, lowerLeft, 3, 4, 5, 6);
    // Floats that are not negative are ordered as their bits are, and ARM has one instruction for the least of those.
    upperLeft = f32x4.add(upper, i32x4.min_s(i32x4.min_s(upperDiagonal, upperLeft), upperUp));
    lowerLeft = f32x4.add(lower, i32x4.min_s(i32x4.min_s(lowerDiagonal, lowerLeft), lowerUp));
    v128.store(cells, upperLeft);
    v128.store(cells, lowerLeft, 16);
    upperDiagonal = upperUp;
    lowerDiagonal = lowerUp;
    column -= WORD;
    above += STEP;
    cells += STEP;
  } while (cells < end);
}

// Kept apart, as in ../exact/strip-costs.ts.
function sweepTwo(run: Run): void {
  inline.always(sweepAs(EUCLIDEAN, true, 2, run));
}

function sweepThree(run: Run): void {
  inline.always(sweepAs(EUCLIDEAN, true, 3, run));
}

function sweepSquares(run: Run, squared: bool, words: i32): void {
  inline.always(sweepAs(EUCLIDEAN, squared, words, run));
}

function sweepGaps(run: Run, squared: bool, words: i32): void {
  inline.always(sweepAs(MANHATTAN, squared, words, run));
}

function sweepWidestGaps(run: Run, squared: bool, words: i32): void {
  inline.always(sweepAs(CHEBYSHEV, squared, words, run));
}

function sweepGlobe(run: Run, squared: bool, radius: f32): void {
  inline.always(sweepAs(GLOBE, squared, 2, run, radius));
}

/**
 * For three channels or more. The columns lie the last first, from `run.column` downwards. `radius` is the globe's, in
 * steps. Within a region, chords stand for arcs.
 */
export function sweepStrip(run: Run, radius: f32): void {
  const words = wordsOf(run.dimension),
    squared = run.squared;
  if (run.metric === GLOBE) sweepGlobe(run, squared, radius);
  else if (run.metric === MANHATTAN) sweepGaps(run, squared, words);
  else if (run.metric === CHEBYSHEV) sweepWidestGaps(run, squared, words);
  else if (squared && words === 2) sweepTwo(run);
  else if (squared && words === 3) sweepThree(run);
  else sweepSquares(run, squared, words);
}
