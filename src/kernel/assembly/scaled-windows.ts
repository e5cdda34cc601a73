// One outline against every window of a recording, each rescaled by itself. Eight windows in a row make a block.
import { warpBlock } from './exact/block';
import { GROUP, LANES, VALUE, VECTOR } from './exact/lanes';

/** One channel of two neighbouring windows, with the bits that sequence/normalize.ts gives. */
function rescale(points: i32, stride: i32, length: i32, standardizes: bool, lanes: i32): void {
  const end = lanes + length * GROUP,
    count = f64x2.splat(length);
  let least = f64x2.splat(Infinity),
    most = f64x2.neg(least),
    sum = f64x2.splat(0),
    squares = sum;
  for (let at = lanes; at < end; at += GROUP, points += stride) {
    const values = v128.load_lane<f64>(points + stride, v128.load_zero<f64>(points), 1);
    v128.store(at, values);
    least = f64x2.pmin(least, values);
    most = f64x2.pmax(most, values);
  }
  // A constant channel is divided by 1, and so stays at 0.
  const isConstant = f64x2.eq(least, most),
    range = v128.bitselect(f64x2.splat(1), f64x2.sub(most, least), isConstant);
  for (let at = lanes; at < end; at += GROUP) {
    const share = f64x2.div(f64x2.sub(v128.load(at), least), range);
    v128.store(at, share);
    sum = f64x2.add(sum, share);
  }
  if (!standardizes) return;

  const mean = f64x2.div(sum, count);
  for (let at = lanes; at < end; at += GROUP) {
    const gap = f64x2.sub(v128.load(at), mean);
    v128.store(at, gap);
    squares = f64x2.add(squares, f64x2.mul(gap, gap));
  }
  const deviation = v128.bitselect(f64x2.splat(1), f64x2.sqrt(f64x2.div(squares, count)), isConstant);
  for (let at = lanes; at < end; at += GROUP) v128.store(at, f64x2.div(v128.load(at), deviation));
}

/**
 * Writes the costs of the first `count` windows of `length` points, in whole groups, so it may read seven points too many.
 * `block` needs room for `dimension` + 2 times `length` groups.
 */
export function warpScaledWindows(
  outline: i32,
  outlineLength: i32,
  points: i32,
  count: i32,
  length: i32,
  dimension: i32,
  metric: i32,
  squared: bool,
  standardizes: bool,
  low: i32,
  high: i32,
  costs: i32,
  block: i32,
): void {
  const stride = dimension * VALUE,
    bytes = length * GROUP,
    row = block + dimension * bytes;
  for (const end = costs + count * VALUE; costs < end; costs += GROUP, points += LANES * stride) {
    for (let channel = 0; channel < dimension; channel++) {
      for (let pair = 0; pair < LANES / 2; pair++) {
        const first = points + 2 * pair * stride + channel * VALUE;
        rescale(first, stride, length, standardizes, block + channel * bytes + pair * VECTOR);
      }
    }
    warpBlock(outline, outlineLength, dimension, metric, squared, block, length, low, high, row);
    for (let at = 0; at < GROUP; at += VECTOR) v128.store(costs + at, v128.load(row + bytes - GROUP + at));
  }
}
