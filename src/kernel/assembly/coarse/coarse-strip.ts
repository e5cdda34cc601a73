// The table of the points on the grid, in single precision, along the anti-diagonals of strips of eight rows. Each step
// keeps its eight cells, in the order of their rows. Cells outside the table come out infinite, or are never used.
import { VECTOR, WORD } from '../exact/lanes';
import { Run } from '../exact/strip';

/** The bytes of one step's cells. */
export const STEP: i32 = 32;

export function wordsOf(dimension: i32): i32 {
  return (dimension + 1) >> 1;
}

function squares(rows: v128, columns: i32): v128 {
  const gaps = i16x8.sub(rows, v128.load(columns));
  return i32x4.dot_i16x8_s(gaps, gaps);
}

/** Inlined with `unrolled` as a constant: the words of a point, or 4 for any more than three. */
function sweepAs(unrolled: i32, run: Run): void {
  const rows = run.strip,
    pitch = run.pitch,
    wordsEnd = wordsOf(run.dimension) * pitch,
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
    let upper = inline.always(squares(upper0, column)),
      lower = inline.always(squares(lower0, column + VECTOR));
    upper = i32x4.add(upper, inline.always(squares(upper1, column + pitch)));
    lower = i32x4.add(lower, inline.always(squares(lower1, column + pitch + VECTOR)));
    if (unrolled > 2) {
      upper = i32x4.add(upper, inline.always(squares(v128.load(third), column + 2 * pitch)));
      lower = i32x4.add(lower, inline.always(squares(v128.load(third, 16), column + 2 * pitch + VECTOR)));
    }
    if (unrolled > 3) {
      for (let at = 3 * pitch; at < wordsEnd; at += pitch) {
        upper = i32x4.add(upper, inline.always(squares(v128.load(rows + at), column + at)));
        lower = i32x4.add(lower, inline.always(squares(v128.load(rows + at, 16), column + at + VECTOR)));
      }
    }
    const upperUp = v128.shuffle<f32>(v128.load_splat<f32>(above), upperLeft, 3, 4, 5, 6),
      lowerUp = v128.shuffle<f32>(upperLeft, lowerLeft, 3, 4, 5, 6);
    // Floats that are not negative are ordered as their bits are, and ARM has one instruction for the least of those.
    upperLeft = f32x4.add(f32x4.convert_i32x4_s(upper), i32x4.min_s(i32x4.min_s(upperDiagonal, upperLeft), upperUp));
    lowerLeft = f32x4.add(f32x4.convert_i32x4_s(lower), i32x4.min_s(i32x4.min_s(lowerDiagonal, lowerLeft), lowerUp));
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
  inline.always(sweepAs(2, run));
}

function sweepThree(run: Run): void {
  inline.always(sweepAs(3, run));
}

function sweepMany(run: Run): void {
  inline.always(sweepAs(4, run));
}

/** For three channels or more. The columns lie the last first, from `run.column` downwards. */
export function sweepStrip(run: Run): void {
  const words = wordsOf(run.dimension);
  if (words === 2) sweepTwo(run);
  else if (words === 3) sweepThree(run);
  else sweepMany(run);
}
