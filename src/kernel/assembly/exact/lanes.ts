// Sizes in bytes. A group is the eight values that one step of a recurrence works on.
export const WORD: i32 = 4;
export const VALUE: i32 = 8;
/** A row's first and last column in a warping. */
export const RANGE: i32 = 8;
export const VECTOR: i32 = 16;
export const GROUP: i32 = 64;
export const LANES: i32 = 8;

/** One cell of the table in each lane. `pmin` skips the rules for NaN, which makes it a single instruction. */
export function cell(cost: v128, left: v128, up: v128, diagonal: v128): v128 {
  return f64x2.add(cost, f64x2.pmin(f64x2.pmin(diagonal, up), left));
}

export function squaredGap(a: v128, b: v128): v128 {
  const gap = f64x2.sub(a, b);
  return f64x2.mul(gap, gap);
}

export function storeGroup(at: i32, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(at, first);
  v128.store(at, second, 16);
  v128.store(at, third, 32);
  v128.store(at, fourth, 48);
}

export function leastLane(vector: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(vector, v128.shuffle<f64>(vector, vector, 1, 0)), 0);
}

/** `count` must be even, or there must be room for one more. */
export function fill(at: i32, count: i32, value: f64): void {
  const vector = f64x2.splat(value);
  for (const end = at + count * VALUE; at < end; at += VECTOR) v128.store(at, vector);
}

export function valueAt(array: i32, index: i32): f64 {
  return load<f64>(array + index * VALUE);
}

export function wordAt(array: i32, index: i32): i32 {
  return load<i32>(array + index * WORD);
}

export function setValue(array: i32, index: i32, value: f64): void {
  store<f64>(array + index * VALUE, value);
}
