// Points rounded to a grid of 16-bit numbers. Two channels share a word, so that one instruction squares and adds both.
import { VALUE, VECTOR, WORD } from '../exact/lanes';

/** In steps of the grid: a gap must fit 16 bits, and the sum of all channels' squared gaps 31. */
const WIDEST_GAP: f64 = 32000;
const LONGEST_DIAGONAL: f64 = 46000;
/** Adding it rounds a number, and leaves it in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;

/** Leaves out the second lane where the dimension is odd and this is its last channel. */
function maskFor(channel: i32, dimension: i32): v128 {
  return i64x2.replace_lane(i64x2.splat(-1), 1, channel + 1 < dimension ? -1 : 0);
}

/** Writes each channel's least value at `origins`, and returns the grid's steps to a unit. */
export function fitGrid(rows: i32, rowCount: i32, columns: i32, columnCount: i32, dimension: i32, origins: i32): f64 {
  const stride = dimension * VALUE;
  let widest: f64 = 0,
    squares: f64 = 0;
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
    const first = f64x2.extract_lane(ranges, 0),
      second = f64x2.extract_lane(ranges, 1);
    widest = max(widest, max(first, second));
    squares += first * first + second * second;
  }
  return min(WIDEST_GAP / widest, LONGEST_DIAGONAL / sqrt(squares));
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
