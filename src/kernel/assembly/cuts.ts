// The inner loops of simplification, which cuts a sequence into ranges with one vertex each.
import { fill, GROUP, LANES, leastLane, setValue, VALUE, valueAt, VECTOR } from './lanes';

/**
 * Extends every range that starts from `oldest` on by the point before `end`, and writes its squared error.
 * Sums are taken relative to the range's own first point, so that neither offsets nor steps make them cancel.
 */
function extendRanges(
  points: i32,
  oldest: i32,
  end: i32,
  dimension: i32,
  stride: i32,
  sums: i32,
  squares: i32,
  shares: i32,
  errors: i32,
): void {
  const bytes = end * VALUE;
  for (let channel = 0; channel < dimension; channel++, points += stride, sums += stride, squares += stride) {
    const point = v128.load_splat<f64>(points + bytes - VALUE);
    setValue(sums, end - 1, 0);
    setValue(squares, end - 1, 0);
    for (let at = (oldest & ~1) * VALUE; at < bytes; at += VECTOR) {
      const gap = f64x2.sub(point, v128.load(points + at));
      const sum = f64x2.add(v128.load(sums + at), gap);
      const square = f64x2.add(v128.load(squares + at), f64x2.mul(gap, gap));
      v128.store(sums + at, sum);
      v128.store(squares + at, square);
      const error = f64x2.sub(square, f64x2.mul(f64x2.mul(sum, v128.load(shares + at)), sum));
      v128.store(errors + at, channel === 0 ? error : f64x2.add(error, v128.load(errors + at)));
    }
  }
}

/** The least error of the first `end` points, with one range more than `fewer` allows. `same` is that layer so far. */
function bestCut(fewer: i32, same: i32, errors: i32, oldest: i32, end: i32): f64 {
  let best = f64x2.splat(valueAt(fewer, end));
  for (let at = (end - LANES) * VALUE; ; at -= GROUP) {
    const early = f64x2.pmin(
      f64x2.add(v128.load(fewer + at), v128.load(errors + at)),
      f64x2.add(v128.load(fewer + at + 16), v128.load(errors + at + 16)),
    );
    const late = f64x2.pmin(
      f64x2.add(v128.load(fewer + at + 32), v128.load(errors + at + 32)),
      f64x2.add(v128.load(fewer + at + 48), v128.load(errors + at + 48)),
    );
    best = f64x2.pmin(best, f64x2.pmin(early, late));
    if (at <= oldest * VALUE) break;
    // Cutting a range in two never adds error, so no earlier start can do better than this.
    const floor = f64x2.splat(load<f64>(same + at) + load<f64>(errors + at));
    if (v128.any_true(f64x2.le(best, floor))) break;
  }
  return leastLane(best);
}

/** The size of each array below: a group of padding, then a value for each prefix. */
export function layerBytes(length: i32): i32 {
  return (length / LANES + 2) * GROUP;
}

/**
 * Fills layers 0 to `maxRanges`: the least squared error of each prefix with at most that many ranges.
 * Errors above `ceiling` may come out higher still, which saves most of the work.
 * The workspace holds 3 × dimension + 2 arrays.
 */
export function cutLeastSquares(
  input: i32,
  length: i32,
  dimension: i32,
  maxRanges: i32,
  ceiling: f64,
  layers: i32,
  workspace: i32,
): void {
  const stride = layerBytes(length);
  fill(layers, ((maxRanges + 1) * stride) / VALUE, Infinity);
  fill(workspace, ((3 * dimension + 2) * stride) / VALUE, 0);
  layers += GROUP;
  const errors = workspace + GROUP;
  const shares = errors + stride;
  const points = shares + stride;
  const sums = points + dimension * stride;
  const squares = sums + dimension * stride;
  for (let index = 0; index < length; index++) {
    setValue(shares, index, 1.0 / <f64>(length - index));
    for (let channel = 0; channel < dimension; channel++) {
      setValue(points + channel * stride, index, valueAt(input, index * dimension + channel));
    }
  }

  for (let ranges = 0; ranges <= maxRanges; ranges++) {
    for (let end = 0; end <= ranges; end++) setValue(layers + ranges * stride, end, 0);
  }
  // Errors only grow, so a range or a layer that has passed the ceiling is done with.
  for (let end = 1, oldest = 0, lowest = 1; end <= length; end++) {
    extendRanges(points, oldest, end, dimension, stride, sums, squares, shares + (length - end) * VALUE, errors);
    for (; valueAt(errors, oldest) > ceiling; oldest++) setValue(errors, oldest, Infinity);
    if (oldest & 1) setValue(errors, oldest - 1, Infinity);
    for (let ranges = lowest; ranges <= min(maxRanges, end - 1); ranges++) {
      const layer = layers + ranges * stride;
      const least = ranges === 1 ? valueAt(errors, 0) : bestCut(layer - stride, layer, errors, oldest, end);
      setValue(layer, end, least);
      if (least > ceiling) lowest = ranges + 1;
    }
  }
}

/**
 * For each candidate vertex: goes on with its range or starts one after `before`, and adds the next point's cost.
 * Returns the least of them. `count` is a multiple of eight.
 */
export function extendRuns(runs: i32, costs: i32, count: i32, before: f64): f64 {
  const start = f64x2.splat(before);
  let least = f64x2.splat(Infinity);
  for (const end = runs + count * VALUE; runs < end; runs += GROUP, costs += GROUP) {
    const run0 = f64x2.add(f64x2.pmin(v128.load(runs), start), v128.load(costs));
    const run1 = f64x2.add(f64x2.pmin(v128.load(runs, 16), start), v128.load(costs, 16));
    const run2 = f64x2.add(f64x2.pmin(v128.load(runs, 32), start), v128.load(costs, 32));
    const run3 = f64x2.add(f64x2.pmin(v128.load(runs, 48), start), v128.load(costs, 48));
    v128.store(runs, run0);
    v128.store(runs, run1, 16);
    v128.store(runs, run2, 32);
    v128.store(runs, run3, 48);
    least = f64x2.pmin(least, f64x2.pmin(f64x2.pmin(run0, run1), f64x2.pmin(run2, run3)));
  }
  return leastLane(least);
}

/** The index of a value that is known to be in the array. `guess` is tried first. */
export function indexOfValue(array: i32, value: f64, guess: i32): i32 {
  if (valueAt(array, guess) === value) return guess;
  let index = 0;
  while (valueAt(array, index) !== value) index++;
  return index;
}
