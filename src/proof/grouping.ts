// For a clustering. A cluster of s sequences pays at least the sum of its pairs' excesses over s − 1, so each member pays
// at least half the average of its s − 1 least. With k clusters, 1/s adds up to at most k over all sequences, and a price
// on that makes each one's choice of s its own. Tolls pass a pair's excess from one member to the other.
import { floats } from '../base/scratch';
import type { Problem } from '../fit/problem';
import type { BoundedPair, PairExcess } from './pair-excess';

const LARGEST_GROUP = 64;
/** In the two sequences' costs with their own centres. Pairs that are farther apart will hardly share one. */
const CEILING = 3;
const STEPS = { quick: 8, tight: 200 };
const STALLS_BEFORE_HALVING = 5;
/** Of the largest terms in a sum, which may cancel. */
const ROUNDING = 1e-12;

/** The least that a member pays, with the size of its cluster. Adds to `slopes` how that depends on the tolls. */
function cheapestCluster(
  own: number,
  excesses: Float64Array,
  tolls: Float64Array,
  price: number,
  slopes: Float64Array,
): [cost: number, size: number] {
  const fees = excesses.map((excess, other) => (other === own ? Infinity : excess / 2 + tolls[own] - tolls[other]));
  const sorted = fees.toSorted();
  let [least, size] = [price, 1];
  for (let others = 1, total = 0; others < fees.length; others++) {
    const cost = (total += sorted[others - 1]) / others + price / (others + 1);
    if (cost < least) [least, size] = [cost, others + 1];
  }
  for (let other = 0; size > 1 && other < fees.length; other++) {
    if (fees[other] > sorted[size - 2]) continue;
    slopes[own] += 1 / (size - 1);
    slopes[other] -= 1 / (size - 1);
  }
  return [least, size];
}

/** A bound on any way to put a group in `count` clusters, raised by subgradient steps towards `target`. */
export function groupBound(excesses: readonly Float64Array[], count: number, target: number, steps: number): number {
  const tolls = floats(excesses.length);
  // The price is of the order of a cluster's cost and a toll of a member's, so it takes longer steps.
  const priceScale = (excesses.length / count) ** 2 / count;
  let [price, best, scale, stalls] = [target / excesses.length, 0, 1, 0];
  for (let step = 0; step < steps; step++) {
    const slopes = floats(tolls.length);
    let [value, crowding, stake] = [-price * count, -count, price * count];
    excesses.forEach((row, own) => {
      const [cost, size] = cheapestCluster(own, row, tolls, price, slopes);
      value += cost;
      crowding += 1 / size;
      stake += Math.abs(cost) + tolls.length * Math.abs(tolls[own]);
    });
    if (value - ROUNDING * stake > best) [best, stalls] = [value - ROUNDING * stake, 0];
    else if (++stalls % STALLS_BEFORE_HALVING === 0) scale /= 2;
    const norm = slopes.reduce((total, slope) => total + slope * slope, priceScale * crowding * crowding);
    if (value >= target) break;
    // The target is out of reach, so near the top, where slopes vanish, a step of Polyak's size would have no end.
    const stride = (scale * (target - best)) / (norm + tolls.length) / 2;
    price = Math.max(price + stride * priceScale * crowding, 0);
    slopes.forEach((slope, own) => (tolls[own] += stride * slope));
  }
  return best;
}

/** Groups whose pairs the allowance covers. The best clustering of all is one of each group, so their bounds add up. */
function groupsOf({ space, series }: Problem, excess: PairExcess, count: number): number[][] {
  const pairs = excess.allowance / excess.stepsFor(space.longestOf(series));
  const affordable = 1 + Math.floor((2 * pairs) / series.length);
  const size = Math.min(Math.max(affordable, 2 * count + 1), LARGEST_GROUP, series.length);
  const groupCount = Math.ceil(series.length / size);
  const groups = Array.from({ length: groupCount }, (): number[] => []);
  series.forEach((_, index) => groups[Math.floor((index * groupCount) / series.length)].push(index));
  const largest = groups[0].length;
  return groups.filter(({ length }) => length > count).slice(0, Math.floor((2 * pairs) / (largest * (largest - 1))));
}

/** What any `count` centres cost beyond the floors. `reached` has warping costs of good ones, and only steers the steps. */
export function groupedExcess(
  problem: Problem,
  excess: PairExcess,
  reached: Float64Array,
  count: number,
  raisingCells: number,
): number {
  const groups = groupsOf(problem, excess, count);
  let total = 0;
  for (const group of groups) {
    const target = group.reduce((own, index) => own + reached[index] - excess.floors[index], 0);
    const usual = group.reduce((own, index) => own + reached[index], 0) / group.length;
    const pairWith = (a: number, b: number): BoundedPair =>
      excess.pair(a, b, CEILING * Math.max(reached[a] + reached[b], 2 * usual));
    const rows = group.map((a, at) => group.slice(0, at).map((b) => pairWith(a, b)));
    excess.raise(
      rows.flat().sort((a, b) => a.bound / a.ceiling - b.bound / b.ceiling),
      raisingCells / groups.length,
    );
    const excesses = group.map(() => floats(group.length));
    rows.forEach((row, a) => row.forEach((pair, b) => (excesses[a][b] = excesses[b][a] = excess.of(pair))));
    const weight = Math.min(...group.map((index) => problem.weights[index]));
    total += weight * groupBound(excesses, count, target, raisingCells > 0 ? STEPS.tight : STEPS.quick);
  }
  return total;
}
