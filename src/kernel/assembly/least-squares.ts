// Segmented least squares, for eight prefixes at a time: a block. Lane i holds the prefix of `first` + i + 1 points.
import { fill, GROUP, LANES, setValue, storeGroup, VALUE, valueAt } from './lanes';

/** Starts between looks at whether earlier ones can still help. */
const RUN: i32 = 4;

/** The size of a layer or a channel, with room for the last block to overhang. */
export function layerBytes(length: i32): i32 {
  return (length / LANES + 2) * GROUP;
}

/** For the errors of a block, two groups of sums, the shares, and the channels. */
export function leastSquaresBytes(length: i32, dimension: i32): i32 {
  return 2 * GROUP + (LANES + 1 + dimension) * layerBytes(length);
}

/**
 * Adds one channel's squared error to the ranges that lie within the block, and leaves the sums of those from `first`.
 * Sums are always relative to a point of the range itself, so that neither offsets nor steps make them cancel.
 */
function addInnerErrors(points: i32, first: i32, shares: i32, errors: i32, sums: i32): void {
  for (let skipped = LANES - 1; skipped >= 0; skipped--) {
    const start = first + skipped;
    let sum: f64 = 0,
      square: f64 = 0;
    for (let lane = skipped; lane < LANES; lane++) {
      const gap = valueAt(points, first + lane) - valueAt(points, start);
      const at = errors + start * GROUP + lane * VALUE;
      sum += gap;
      square += gap * gap;
      store<f64>(at, load<f64>(at) + (square - sum * valueAt(shares, lane - skipped) * sum));
      setValue(sums, lane, sum);
      setValue(sums + GROUP, lane, square);
    }
  }
}

function errorOf(sum: v128, square: v128, share: v128): v128 {
  return f64x2.sub(square, f64x2.mul(f64x2.mul(sum, share), sum));
}

/** The same for the ranges that start before the block, back to `oldest`. The first channel overwrites. */
function addOuterErrors(points: i32, first: i32, oldest: i32, shares: i32, errors: i32, sums: i32, adds: bool): void {
  let sum0 = v128.load(sums),
    sum1 = v128.load(sums, 16),
    sum2 = v128.load(sums, 32),
    sum3 = v128.load(sums, 48);
  let square0 = v128.load(sums, 64),
    square1 = v128.load(sums, 80),
    square2 = v128.load(sums, 96),
    square3 = v128.load(sums, 112);
  const origin = points + first * VALUE;
  let at = errors + first * GROUP;
  for (let point = origin - VALUE; point >= points + oldest * VALUE; point -= VALUE) {
    const gap = f64x2.sub(v128.load_splat<f64>(point), v128.load_splat<f64>(origin));
    const square = f64x2.mul(gap, gap);
    shares += VALUE;
    at -= GROUP;
    let error0 = errorOf((sum0 = f64x2.add(sum0, gap)), (square0 = f64x2.add(square0, square)), v128.load(shares));
    if (adds) error0 = f64x2.add(v128.load(at), error0);
    v128.store(at, error0);
    let error1 = errorOf((sum1 = f64x2.add(sum1, gap)), (square1 = f64x2.add(square1, square)), v128.load(shares, 16));
    if (adds) error1 = f64x2.add(v128.load(at, 16), error1);
    v128.store(at, error1, 16);
    let error2 = errorOf((sum2 = f64x2.add(sum2, gap)), (square2 = f64x2.add(square2, square)), v128.load(shares, 32));
    if (adds) error2 = f64x2.add(v128.load(at, 32), error2);
    v128.store(at, error2, 32);
    let error3 = errorOf((sum3 = f64x2.add(sum3, gap)), (square3 = f64x2.add(square3, square)), v128.load(shares, 48));
    if (adds) error3 = f64x2.add(v128.load(at, 48), error3);
    v128.store(at, error3, 48);
  }
}

/** Fills the block's part of `layer`, which has one range more than `fewer`. */
function cutBlock(fewer: i32, layer: i32, errors: i32, first: i32, oldest: i32): void {
  const ends = (first + 1) * VALUE;
  let best0 = v128.load(fewer + ends),
    best1 = v128.load(fewer + ends, 16),
    best2 = v128.load(fewer + ends, 32),
    best3 = v128.load(fewer + ends, 48);
  let before = fewer + (first + LANES) * VALUE;
  let at = errors + (first + LANES) * GROUP;
  for (let until = first; ; until = max(until - RUN, oldest)) {
    const last = errors + until * GROUP;
    do {
      const cost = v128.load_splat<f64>((before -= VALUE));
      at -= GROUP;
      best0 = f64x2.pmin(best0, f64x2.add(cost, v128.load(at)));
      best1 = f64x2.pmin(best1, f64x2.add(cost, v128.load(at, 16)));
      best2 = f64x2.pmin(best2, f64x2.add(cost, v128.load(at, 32)));
      best3 = f64x2.pmin(best3, f64x2.add(cost, v128.load(at, 48)));
    } while (at > last);
    if (until <= oldest) break;
    // Cutting a range in two never adds error, so no earlier start can do better than this.
    const floor = v128.load_splat<f64>(layer + until * VALUE);
    if (v128.any_true(f64x2.lt(f64x2.add(floor, v128.load(at)), best0))) continue;
    const late = v128.or(
      f64x2.lt(f64x2.add(floor, v128.load(at, 32)), best2),
      f64x2.lt(f64x2.add(floor, v128.load(at, 48)), best3),
    );
    if (!v128.any_true(v128.or(late, f64x2.lt(f64x2.add(floor, v128.load(at, 16)), best1)))) break;
  }
  storeGroup(layer + ends, best0, best1, best2, best3);
}

/** Copies a channel, padded with its last value, and adds each prefix's error to the layer of one range. */
function takeChannel(input: i32, length: i32, dimension: i32, shares: i32, points: i32, layer: i32): void {
  let sum: f64 = 0,
    square: f64 = 0;
  for (let index = 0; index < length + LANES - 1; index++) {
    const value = valueAt(input, min(index, length - 1) * dimension);
    const gap = value - load<f64>(input);
    sum += gap;
    square += gap * gap;
    setValue(points, index, value);
    setValue(layer, index + 1, valueAt(layer, index + 1) + (square - sum * valueAt(shares, index) * sum));
  }
}

/**
 * Fills layers 0 to `maxRanges`: the least squared error of each prefix with at most that many ranges. Of the last layer
 * it fills only the end. Errors above `ceiling` may come out higher still, which saves most of the work.
 */
export function cutLeastSquares(
  input: i32,
  length: i32,
  dimension: i32,
  maxRanges: i32,
  ceiling: f64,
  layers: i32,
  sums: i32,
): void {
  const stride = layerBytes(length);
  const errors = sums + 2 * GROUP;
  const shares = errors + LANES * stride;
  const points = shares + stride;
  fill(layers, ((maxRanges + 1) * stride) / VALUE, Infinity);
  setValue(layers, 0, 0);
  for (let ranges = 1; ranges <= maxRanges; ranges++) {
    // The first layer is summed up, and what stays unfilled of the last must be a true floor.
    const zeros = ranges === 1 || ranges === maxRanges ? stride : (min(ranges, length) + 1) * VALUE;
    memory.fill(layers + ranges * stride, 0, zeros);
  }
  for (let index = 0; index < length + LANES; index++) setValue(shares, index, 1.0 / <f64>(index + 1));
  for (let channel = 0; channel < dimension; channel++) {
    takeChannel(input + channel * VALUE, length, dimension, shares, points + channel * stride, layers + stride);
  }

  // Errors only grow, so a start or a layer that has passed the ceiling is done with.
  for (let first = 0, oldest = 0, lowest = 2; first < length; first += LANES) {
    const highest = min(first + LANES < length ? maxRanges - 1 : maxRanges, first + LANES - 1);
    if (lowest > highest) continue;
    fill(errors + first * GROUP, LANES * LANES, 0);
    for (let channel = 0; channel < dimension; channel++) {
      addInnerErrors(points + channel * stride, first, shares, errors, sums);
      addOuterErrors(points + channel * stride, first, oldest, shares, errors, sums, channel > 0);
    }
    for (let ranges = lowest; ranges <= highest; ranges++) {
      const layer = layers + ranges * stride;
      cutBlock(layer - stride, layer, errors, first, oldest);
      if (valueAt(layer, first + LANES) > ceiling) lowest = ranges + 1;
    }
    while (valueAt(errors + oldest * GROUP, LANES - 1) > ceiling) oldest++;
  }
}
