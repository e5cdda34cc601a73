// For one mean: sequences are taken two by two, and each two pay at least what their own best mean would cost them.
import { floats } from '../base/scratch';
import type { Fit } from '../fit/dataset';
import type { Problem } from '../fit/problem';
import { addPulls } from '../fit/pulls';
import { hasChords, toChords } from '../sequence/chords';
import type { BoundedPair, PairExcess } from './pair-excess';

/** A sequence looks for its partner among this many. */
const CANDIDATES = 32;
/** Two sequences seldom prove more than this share of their cost, so floors that reach it leave nothing to gain. */
const USUAL_SHARE = 0.5;

/** Gives a function for what two sequences would gain by moving the mean to themselves, with their warpings kept. */
function gainsFrom(flat: Problem, fit: Fit, center: Float64Array): (first: number, second: number) => number {
  const { ranges, masses } = fit;
  const { dimension } = flat.space;
  const known: Float64Array[] = [];
  const pullsOf = (index: number): Float64Array => {
    if (!known[index]) addPulls(flat, center, fit, index, (known[index] = floats(center.length)));
    return known[index];
  };
  return (first, second) => {
    const [own, other] = [pullsOf(first), pullsOf(second)];
    let gain = 0;
    for (let at = 0, a = 2 * first * masses.length, b = 2 * second * masses.length; at < own.length; a += 2, b += 2) {
      let squares = 0;
      for (const end = at + dimension; at < end; at++) squares += (own[at] + other[at]) ** 2;
      gain += squares / (ranges[a + 1] - ranges[a] + ranges[b + 1] - ranges[b] + 2);
    }
    return gain;
  };
}

/** Pairs the costliest sequences first, each with one that pulls the mean the other way. */
function matched(problem: Problem, excess: PairExcess, fit: Fit, isThorough: boolean): BoundedPair[] {
  const { flat, floors } = excess;
  const { costs, center } = fit;
  const gainOf = gainsFrom(flat, fit, hasChords(problem.space) ? toChords(center) : center);
  const unproven = costs.map((cost, index) => cost - floors[index]);
  const waiting = [...costs.keys()].sort((a, b) => unproven[a] - unproven[b]);
  const pairs: BoundedPair[] = [];
  for (let first; waiting.length > 1 && (first = waiting.pop()) !== undefined;) {
    const needed = excess.stepsFor(flat.space.lengthOf(flat.series[first]));
    if (!isThorough && excess.stepsTaken + needed > excess.allowance) continue;
    let [partner, most] = [waiting.length - 1, -Infinity];
    for (let at = partner; at >= Math.max(waiting.length - CANDIDATES, 0) && unproven[waiting[at]] > most; at--) {
      const promise = unproven[waiting[at]] - gainOf(first, waiting[at]);
      if (promise > most) [partner, most] = [at, promise];
    }
    const [second] = waiting.splice(partner, 1);
    const cost = costs[first] + costs[second];
    if (isThorough || floors[first] + floors[second] < USUAL_SHARE * cost) pairs.push(excess.pair(first, second, cost));
  }
  return pairs;
}

/** What any mean costs beyond the floors. `fit` is a good one for all sequences, and only chooses the pairs. */
export function matchedExcess(problem: Problem, excess: PairExcess, fit: Fit, raisingCells: number): number {
  const { weights } = problem;
  const pairs = matched(problem, excess, fit, raisingCells > 0);
  excess.raise(pairs, raisingCells);
  return pairs.reduce(
    (total, pair) => total + Math.min(weights[pair.members[0]], weights[pair.members[1]]) * excess.of(pair),
    0,
  );
}
