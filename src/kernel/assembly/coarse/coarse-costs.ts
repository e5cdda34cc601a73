// What it costs to match two points of the grid, in each of four lanes.
import { CHEBYSHEV, GLOBE, MANHATTAN, sumsSquares } from '../exact/measures';

/** What the two channels of a word give: the sum of their squared gaps, or their gaps side by side. */
export function wordTerm(metric: i32, rows: v128, columns: i32): v128 {
  const gaps = i16x8.sub(rows, v128.load(columns));
  return inline.always(sumsSquares(metric)) ? i32x4.dot_i16x8_s(gaps, gaps) : i16x8.abs(gaps);
}

export function withWord(metric: i32, total: v128, rows: v128, columns: i32): v128 {
  const next = inline.always(wordTerm(metric, rows, columns));
  return metric === CHEBYSHEV ? i16x8.max_s(total, next) : i32x4.add(total, next);
}

/** Lanes outside the table may hold anything, and a NaN would spread from them. */
function rootOf(squares: v128): v128 {
  return f32x4.sqrt(f32x4.abs(squares));
}

/**
 * At most the ratio of an arc to its chord, by Newton's x / sin x ≥ (14 + cos x) / (9 + 6 cos x). That is 0.01% short at a
 * quarter of the way round, and 1% at the antipode. Two steps more of diameter keep the grid from lowering the cosine.
 */
function bulgeOf(squaredChord: v128, radius: f32): v128 {
  const toAntipode = rootOf(f32x4.sub(f32x4.splat((2 * radius + 2) * (2 * radius + 2)), squaredChord));
  return f32x4.div(
    f32x4.add(f32x4.splat(28 * radius), toAntipode),
    f32x4.mul(f32x4.add(f32x4.splat(3 * radius), toAntipode), f32x4.splat(6)),
  );
}

/** From the total of all words to the point cost, in single precision. */
export function coarseCost(metric: i32, squared: bool, total: v128, radius: f32): v128 {
  if (metric === MANHATTAN) total = i32x4.extadd_pairwise_i16x8_u(total);
  if (metric === CHEBYSHEV) total = i32x4.shr_u(i16x8.max_s(total, i32x4.shl(total, 16)), 16);
  let cost = f32x4.convert_i32x4_s(total);
  if (!inline.always(sumsSquares(metric))) return squared ? f32x4.mul(cost, cost) : cost;
  if (metric === GLOBE) {
    const bulge = inline.always(bulgeOf(cost, radius));
    cost = f32x4.mul(cost, f32x4.mul(bulge, bulge));
  }
  return squared ? cost : rootOf(cost);
}
