import type { Random } from '../../base/random';
import { type Dataset, type Fit, withDataset } from '../../fit/dataset';
import { cheapest } from '../../fit/partition';
import { losslessCutting } from '../../simplify/cut';
import { roughSketch } from '../../simplify/sketch';
import { coarsened } from './coarse';
import { descend, leapt, prospectOf } from './descend';
import { witnessOf } from './grow';
import { proposal } from './moves';
import { sampleOf } from './sample';
import { startFrom } from './start';
import { enumeratedStates } from './states';

/** How hard to search. */
export interface Effort {
  /** Simplifications of input sequences to start from. */
  readonly starts: number;
  /** Attempts to leave the local minimum, at most. */
  readonly moves: number;
  /** The search ends after this many of them since the last gain, not counting near misses. */
  readonly patience: number;
}

export const FULL_EFFORT: Effort = { starts: 6, moves: 22, patience: 10 };
/** For a centre that is the best of many searches. */
export const LONG_EFFORT: Effort = { starts: 0, moves: 120, patience: 60 };

/** A move counts as a gain from this share of the cost. */
const WORTHWHILE = 4e-3;
/** Moves go on from a centre that is this much worse than the best, since some gains take two of them. */
const TOLERATED_LOSS = 0.04;
/** Past these lengths the effort falls: starts of a long mean end much alike, and time must grow no faster than size. */
const LONG = { mean: 12, sequence: 1000 };
const LEAST_SHARE = { mean: 0.45, sequence: 0.7 };
/** The share of the starts whose sequences are drawn with equal chances. */
const BY_CHANCE = 0.5;
const STEPS = { fromGiven: 1, atEnd: 20, afterSample: 4 };

/** Repeating a vertex never lowers the cost, but among states it often costs nothing either. */
function withoutRepeats(data: Dataset, fit: Fit): Fit {
  const cutting = losslessCutting(data.space, fit.center, fit.masses.length - 1);
  return cutting ? data.fit(cutting.vertices) : fit;
}

/** The effort for this size of problem, when it is searched on sequences that are `coarseness` times shorter. */
function scaled(
  { space, series, maxLength }: Dataset,
  { starts, moves, patience }: Effort,
  coarseness: number,
): Effort {
  const shareFor = (size: number, of: keyof typeof LONG): number =>
    Math.max(LEAST_SHARE[of], Math.min(1, Math.sqrt(LONG[of] / size)));
  const longest = space.longestOf(series);
  const forMean = shareFor(Math.min(maxLength, longest), 'mean');
  const forMoves = Math.min(Math.sqrt(forMean), shareFor(longest, 'sequence'));
  // Some of the time that fewer points save goes into more tries.
  const bonus = Math.sqrt(Math.sqrt(coarseness));
  return {
    starts: Math.ceil(starts * forMean * bonus),
    moves: Math.ceil(moves * forMoves * bonus),
    patience: Math.ceil(patience * forMoves * bonus),
  };
}

/** The best of `first` and a few starts, then moves out of its local minimum. */
function explored(data: Dataset, random: Random, { starts, moves, patience }: Effort, first: Fit): Fit {
  let best = first;
  let least = prospectOf(data, first);
  const consider = (fit: Fit): number => {
    const prospect = prospectOf(data, fit);
    if (prospect < least) best = fit;
    least = Math.min(least, prospect);
    return prospect;
  };
  const worthGoingOn = (): boolean => best.cost > 0 && !data.work.exhausted;

  const order = random.sample(data.series.length, starts);
  for (let turn = 0; turn < starts && worthGoingOn(); turn++) {
    // A sequence that is unlike the others can decide the cost, so the last starts come from those that fit worst.
    const index = turn < Math.min(order.length, BY_CHANCE * starts) ? order[turn] : witnessOf(data, best, random);
    const start = startFrom(data, index, turn % 2 === 0, random, best.cost);
    if (start) consider(start);
  }
  for (let turn = 0, failures = 0, current = best; turn < moves && failures < patience && worthGoingOn(); turn++) {
    const next = leapt(data, data.fit(proposal(data, current, turn, random)), current.cost);
    const worthwhile = least * (1 - WORTHWHILE);
    const prospect = consider(next);
    const isTolerated = prospect <= least * (1 + TOLERATED_LOSS);
    if (isTolerated) current = next;
    // Another minimum that is nearly as good is a sign that there are more, so it is no reason to stop.
    const isNearMiss = isTolerated && prospect > least * (1 + WORTHWHILE);
    failures = prospect < worthwhile ? 0 : failures + Number(!isNearMiss);
  }
  return best;
}

/** Explores, on fewer points where that will do, and lets the best settle. */
function searchAll(data: Dataset, random: Random, effort: Effort, given?: Float64Array): Fit {
  const { space, series, maxLength, work } = data;
  const first = given
    ? descend(data, data.fit(given), STEPS.fromGiven)
    : data.fit(roughSketch(space, series[random.below(series.length)], maxLength));
  const explore = (on: Dataset, from: Fit): Fit =>
    explored(on, random, scaled(data, effort, space.longestOf(series) / space.longestOf(on.series)), from);
  const coarse = first.cost > 0 && !work.exhausted && coarsened(data, first.cost);
  const found = coarse
    ? data.fit(withDataset(coarse, (few) => explore(few, few.fit(first.center)).center, data.room))
    : explore(data, first);
  return cheapest([descend(data, found, STEPS.atEnd), first]);
}

/** The method `auto`. Never worse than `given`. Many sequences are searched on a sample, and then settled on all. */
export function searchMean(data: Dataset, random: Random, effort: Effort = FULL_EFFORT, given?: Float64Array): Fit {
  const sample = sampleOf(data, random);
  if (!sample) return withoutRepeats(data, enumeratedStates(data, searchAll(data, random, effort, given)));
  const found = withDataset(sample, (part) => searchAll(part, random, effort, given).center, data.room);
  const costOf = (center: Float64Array): number => data.total(data.warpingCosts(center));
  const start = given && costOf(given) < costOf(found) ? given : found;
  return withoutRepeats(data, descend(data, data.fit(start), STEPS.afterSample));
}
