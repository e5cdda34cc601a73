// What it costs to match two points, in each lane.
import { squaredGap, VECTOR } from './lanes';

// The metrics, numbered as in simd/measure.ts.
export const EUCLIDEAN: i32 = 0;
export const MANHATTAN: i32 = 1;
export const CHEBYSHEV: i32 = 2;
// Haversine, on unit vectors. The nearer the points are known to be, the less it takes to get from chord to arc.
export const CITY: i32 = 3;
export const REGION: i32 = 4;
export const GLOBE: i32 = 5;

export const RADIUS: f64 = 6371008.8;
const SQUARED_RADIUS: f64 = RADIUS * RADIUS;

export function sumsSquares(metric: i32): bool {
  return metric !== MANHATTAN && metric !== CHEBYSHEV;
}

/** What one channel gives. */
export function term(metric: i32, a: v128, b: v128): v128 {
  return inline.always(sumsSquares(metric)) ? squaredGap(a, b) : f64x2.abs(f64x2.sub(a, b));
}

export function joined(metric: i32, total: v128, next: v128): v128 {
  return metric === CHEBYSHEV ? f64x2.pmax(total, next) : f64x2.add(total, next);
}

/** Takes one more channel into the `total` of those before it. */
export function withTerm(metric: i32, total: v128, a: v128, b: v128): v128 {
  return inline.always(joined(metric, total, inline.always(term(metric, a, b))));
}

function horner(inner: v128, squaredChord: v128, divisor: f64): v128 {
  return f64x2.mul(f64x2.add(inner, f64x2.splat(SQUARED_RADIUS / divisor)), squaredChord);
}

/** The square of the arc in metres, by the series of (2 asin(c/2))², cut off where the rest is less than rounding. */
export function squaredArc(metric: i32, squaredChord: v128): v128 {
  let sum = f64x2.mul(squaredChord, f64x2.splat(SQUARED_RADIUS / (metric === CITY ? 90 : 411840)));
  if (metric !== CITY) {
    sum = horner(horner(horner(sum, squaredChord, 84084), squaredChord, 16632), squaredChord, 3150);
    sum = horner(horner(sum, squaredChord, 560), squaredChord, 90);
  }
  return horner(horner(sum, squaredChord, 12), squaredChord, 1);
}

/**
 * The same for any two places. It halves the angle four times, which brings it within reach of the series. Near the
 * antipode the chord hardly changes, so the halving starts from the chord to the antipode.
 */
export function squaredArcOnGlobe(squaredChord: v128, toAntipode: v128): v128 {
  const two = f64x2.splat(2);
  // Padding is infinitely far from both.
  const half = f64x2.add(two, f64x2.sqrt(f64x2.pmin(toAntipode, f64x2.splat(4))));
  const quarter = f64x2.add(two, f64x2.sqrt(half));
  const eighth = f64x2.add(two, f64x2.sqrt(quarter));
  const sixteenth = f64x2.add(two, f64x2.sqrt(eighth));
  const shrinking = f64x2.mul(f64x2.mul(half, quarter), f64x2.mul(eighth, sixteenth));
  return f64x2.mul(inline.always(squaredArc(REGION, f64x2.div(squaredChord, shrinking))), f64x2.splat(16 * 16));
}

/** From the total of all channels to the point cost. Not for GLOBE. */
export function costOf(metric: i32, squared: bool, total: v128): v128 {
  if (!inline.always(sumsSquares(metric))) return squared ? f64x2.mul(total, total) : total;
  const square = metric === EUCLIDEAN ? total : inline.always(squaredArc(metric, total));
  return squared ? square : f64x2.sqrt(square);
}

/** Turns the totals from `at` to `end` into point costs. */
export function finishCosts(metric: i32, squared: bool, at: i32, end: i32): void {
  if (metric >= CITY)
    for (let to = at; to < end; to += VECTOR) v128.store(to, inline.always(squaredArc(REGION, v128.load(to))));
  if (squared === sumsSquares(metric)) return;
  if (squared) for (; at < end; at += VECTOR) v128.store(at, f64x2.mul(v128.load(at), v128.load(at)));
  else for (; at < end; at += VECTOR) v128.store(at, f64x2.sqrt(v128.load(at)));
}
