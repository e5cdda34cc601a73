// Simplification with given candidate vertices, a point at a time. A run is the least cost of the points so far, for one
// number of ranges and one candidate as the last vertex.
//
// A run that costs as much as the best with a range fewer will be replaced by a new range. So each layer works only on
// the span of groups in which some run is below that, and the runs outside it are infinite.
import { fill, GROUP, LANES, leastLane, setValue, storeGroup, VALUE, valueAt, WORD } from './lanes';

function leastOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
}

function leastInGroup(at: i32): f64 {
  return leastLane(leastOf(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48)));
}

/** For each group, the least cost before it and the least from it on. Returns a group with the least of all. */
function surveyCosts(costs: i32, groups: i32, leastBefore: i32, leastFrom: i32): i32 {
  let least: f64 = Infinity;
  let nearest = 0;
  for (let group = 0; group < groups; group++) {
    const own = leastInGroup(costs + group * GROUP);
    setValue(leastFrom, group, own);
    setValue(leastBefore, group, least);
    nearest = select<i32>(group, nearest, own < least);
    least = leastLane(f64x2(own, least));
  }
  setValue(leastBefore, groups, least);
  setValue(leastFrom, groups, Infinity);
  for (let group = groups - 1, from = f64x2.splat(Infinity); group >= 0; group--) {
    from = f64x2.pmin(from, v128.load_splat<f64>(leastFrom + group * VALUE));
    v128.store_lane<f64>(leastFrom + group * VALUE, from, 0);
  }
  return nearest;
}

/** Each run goes on, or starts a range after `before`, and takes the next point's cost. Returns the least of them. */
function extendRuns(runs: i32, end: i32, costs: i32, before: f64): f64 {
  const start = f64x2.splat(before);
  let least = f64x2.splat(Infinity);
  for (; runs < end; runs += GROUP, costs += GROUP) {
    const run0 = f64x2.add(f64x2.pmin(v128.load(runs), start), v128.load(costs));
    const run1 = f64x2.add(f64x2.pmin(v128.load(runs, 16), start), v128.load(costs, 16));
    const run2 = f64x2.add(f64x2.pmin(v128.load(runs, 32), start), v128.load(costs, 32));
    const run3 = f64x2.add(f64x2.pmin(v128.load(runs, 48), start), v128.load(costs, 48));
    storeGroup(runs, run0, run1, run2, run3);
    least = f64x2.pmin(least, leastOf(run0, run1, run2, run3));
  }
  return leastLane(least);
}

/** Empties a group in which no run is below `limit`. */
function dropIfDead(at: i32, limit: f64): bool {
  if (leastInGroup(at) < limit) return false;
  fill(at, LANES, Infinity);
  return true;
}

/** The index of a run that is known to be there, from `first` on. It is usually `guess`. */
function indexOfRun(runs: i32, first: i32, cost: f64, guess: i32): i32 {
  if (valueAt(runs, guess) === cost) return guess;
  while (valueAt(runs, first) !== cost) first++;
  return first;
}

/**
 * Takes in one point, whose cost to each candidate is in `costs`. `prefix` gets its least cost for each number of ranges
 * and, unless `vertices` is 0, that array the last vertex. Both follow the rows of the point before. `runs` must start
 * as infinities, and `spans`, two words a layer, as zeros. Costs from `ceiling` up may come out higher.
 */
export function extendLayers(
  costs: i32,
  groups: i32,
  layerCount: i32,
  ceiling: f64,
  runs: i32,
  spans: i32,
  prefix: i32,
  vertices: i32,
  workspace: i32,
): void {
  const leastBefore = workspace;
  const leastFrom = workspace + (groups + 1) * VALUE;
  const nearest = surveyCosts(costs, groups, leastBefore, leastFrom);
  let fewer: f64 = Infinity;
  setValue(prefix, 0, fewer);
  for (let ranges = 1; ranges <= layerCount; ranges++, runs += groups * GROUP, spans += 2 * WORD) {
    const before = valueAt(prefix, ranges - 2 - layerCount);
    const limit = min(fewer, ceiling);
    let low = load<i32>(spans),
      high = load<i32>(spans, WORD);
    if (low === high) low = high = nearest;
    while (before + valueAt(leastBefore, low) < limit) low--;
    while (before + valueAt(leastFrom, high) < limit) high++;
    const least = extendRuns(runs + low * GROUP, runs + high * GROUP, costs + low * GROUP, before);
    if (least < fewer && vertices) {
      const at = vertices + ranges * WORD;
      store<i32>(at, indexOfRun(runs, low * LANES, least, load<i32>(at - (layerCount + 1) * WORD)));
    }
    setValue(prefix, ranges, (fewer = min(least, fewer)));
    while (low < high && dropIfDead(runs + low * GROUP, limit)) low++;
    while (low < high && dropIfDead(runs + (high - 1) * GROUP, limit)) high--;
    store<i32>(spans, low);
    store<i32>(spans, high, WORD);
  }
}
