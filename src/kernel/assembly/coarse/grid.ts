// Points rounded to a grid of 16-bit numbers. Two channels share a word, so that one instruction squares and adds both.
import { leastLane, VALUE, VECTOR, WORD } from '../exact/lanes';
import { CHEBYSHEV, GLOBE, MANHATTAN } from '../exact/measures';
import { CoarsePair } from './coarse-pair';

// In steps of the grid: a gap must fit 15 bits, the sum of every other channel's gaps 16, and that of all squares 31.
const WIDEST_GAP: f64 = 32000;
const WIDEST_SUM: f64 = 63000;
const LONGEST_DIAGONAL: f64 = 46000;
/** Adding it rounds a number, and leaves it in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;

/** Leaves out the second lane where the dimension is odd and this is its last channel. */
function maskFor(channel: i32, dimension: i32): v128 {
  return i64x2.replace_lane(i64x2.splat(-1), 1, channel + 1 < dimension ? -1 : 0);
}

/** Writes each channel's least value at `origins`, and returns the grid's steps to a unit. */
export function fitGrid(pair: CoarsePair, origins: i32): f64 {
  const dimension = pair.dimension,
    stride = dimension * VALUE,
    rowCount = pair.rowCount,
    columnCount = pair.columnCount;
  let rows = pair.rows,
    columns = pair.columns;
  let widest = f64x2.splat(0),
    sums = widest,
    squares = widest;
  for (let channel = 0; channel < dimension; channel += 2, rows += VECTOR, columns += VECTOR) {
    let least = v128.load(rows),
      most = least;
    for (let at = rows, end = at + rowCount * stride; at < end; at += stride) {
      const values = v128.load(at);
      least = f64x2.pmin(least, values);
      most = f64x2.pmax(most, values);
    }
    for (let at = columns, end = at + columnCount * stride; at < end; at += stride) {
      const values = v128.load(at);
      least = f64x2.pmin(least, values);
      most = f64x2.pmax(most, values);
    }
    v128.store(origins + channel * VALUE, least);
    const ranges = v128.and(f64x2.sub(most, least), maskFor(channel, dimension));
    widest = f64x2.pmax(widest, ranges);
    sums = f64x2.add(sums, ranges);
    squares = f64x2.add(squares, f64x2.mul(ranges, ranges));
  }
  const finest = leastLane(f64x2.div(f64x2.splat(WIDEST_GAP), widest));
  if (pair.metric === CHEBYSHEV) return finest;
  if (pair.metric === MANHATTAN) return min(finest, leastLane(f64x2.div(f64x2.splat(WIDEST_SUM), sums)));
  return min(finest, LONGEST_DIAGONAL / sqrt(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1)));
}

/** The most steps by which the grid makes two points seem farther apart. Each channel's gap is off by at most one. */
export function pointErrorOf(metric: i32, dimension: i32): f64 {
  if (metric === CHEBYSHEV) return 1;
  if (metric === MANHATTAN) return dimension;
  return sqrt<f64>(dimension) * (metric === GLOBE ? Math.PI / 2 : 1);
}

/** Writes a word for each point, `step` bytes apart from `words` on, and each further two channels `pitch` bytes later. */
export function snap(
  points: i32,
  count: i32,
  dimension: i32,
  origins: i32,
  scale: f64,
  words: i32,
  step: i32,
  pitch: i32,
): void {
  const stride = dimension * VALUE;
  const scales = f64x2.splat(scale),
    rounder = f64x2.splat(ROUNDER);
  for (let channel = 0; channel < dimension; channel += 2, points += VECTOR, words += pitch) {
    const origin = v128.load(origins + channel * VALUE),
      mask = maskFor(channel, dimension);
    for (let at = points, to = words, end = at + count * stride; at < end; at += stride, to += step) {
      const rounded = v128.and(f64x2.add(f64x2.mul(f64x2.sub(v128.load(at), origin), scales), rounder), mask);
      v128.store_lane<i32>(to, v128.shuffle<i16>(rounded, rounded, 0, 4, 0, 4, 0, 4, 0, 4), 0);
    }
  }
}

/** The room for `count` words, and for what a strip reads beyond them. */
export function pitchFor(count: i32): i32 {
  return ((count + 23) & -16) * WORD;
}
