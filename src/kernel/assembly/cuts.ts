import { GROUP, leastLane, VALUE, valueAt } from './lanes';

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
