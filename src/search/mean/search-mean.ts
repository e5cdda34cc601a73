import type { Random } from '../../base/random';
import { type Dataset, type Fit, withDataset } from '../../fit/dataset';
import { losslessCutting } from '../../simplify/cut';
import { sketch } from '../../simplify/sketch';
import { descend } from './descend';
import { drift } from './drift';
import { proposal } from './moves';
import { sampleOf } from './sample';
import { shrunk } from './shrink';
import { enumeratedStates } from './states';
import { gentlestSwaps } from './swap';

/** How hard to search. */
export interface Effort {
  /** Simplifications of input sequences to start from. */
  readonly starts: number;
  /** Attempts to leave the local minimum, at most. */
  readonly moves: number;
  /** The search ends after this many of them in a row without a gain. */
  readonly patience: number;
}

export const FULL_EFFORT: Effort = { starts: 8, moves: 22, patience: 12 };
/** For a centre that is the best of many searches. */
export const LONG_EFFORT: Effort = { starts: 0, moves: 120, patience: 60 };

/** The best mean is often much shorter than the sequences, so starts take these shares of their length in turn. */
const START_SHARES = [0.7, 0.3];
const SHORTEST_START = 8;
/** Every other start is this much too long, and shrinks to what all sequences have a use for. */
const OVERLENGTH = 1.2;
/** A move counts as a gain from this share of the cost. */
const WORTHWHILE = 4e-3;
/** Moves go on from a centre that is this much worse than the best, since some gains take two of them. */
const TOLERATED_LOSS = 0.02;
/** Past these lengths the effort falls: starts of a long mean end much alike, and time must grow no faster than size. */
const LONG = { mean: 16, sequence: 1000 };
const LEAST_SHARE = 0.45;
/** The moves leave swaps to chance, so the likeliest are tried at the end. */
const MOVES_PER_LAST_SWAP = 7;
const STEPS = { afterMove: 1, afterSwap: 4, atEnd: 20, afterSample: 4 };

/** Repeating a vertex never lowers the cost, but among states it often costs nothing either. */
function withoutRepeats(data: Dataset, fit: Fit): Fit {
  const cutting = losslessCutting(data.space, fit.center, fit.masses.length - 1);
  return cutting ? data.fit(cutting.vertices) : fit;
}

/** Undefined if it is too long and costs `toBeat` even so. */
function startFrom(data: Dataset, index: number, turn: number, random: Random, toBeat: number): Fit | undefined {
  const { space, maxLength } = data;
  const points = data.series[index];
  const wanted = Math.max(SHORTEST_START, START_SHARES[turn % 2] * space.lengthOf(points));
  const length = Math.round(Math.min(wanted, turn % 2 === 0 ? OVERLENGTH * maxLength : maxLength));
  const fit = data.fit(drift(data, sketch(space, points, length), random, { passes: 0.7, firstRate: 0.9 }));
  if (fit.masses.length <= maxLength) return fit;
  return fit.cost < toBeat ? data.fit(shrunk(data, fit, maxLength)) : undefined;
}

/** The effort for this size of problem. */
function scaled({ space, series, maxLength }: Dataset, { starts, moves, patience }: Effort): Effort {
  const shareFor = (size: number, usual: number): number => Math.max(LEAST_SHARE, Math.min(1, Math.sqrt(usual / size)));
  const longest = space.longestOf(series);
  const forMean = shareFor(Math.min(maxLength, longest), LONG.mean);
  const forMoves = Math.min(Math.sqrt(forMean), shareFor(longest, LONG.sequence));
  return {
    starts: Math.ceil(starts * forMean),
    moves: Math.ceil(moves * forMoves),
    patience: Math.ceil(patience * forMoves),
  };
}

/** The best of a few starts, then moves out of its local minimum. */
function searchAll(data: Dataset, random: Random, effort: Effort, given?: Float64Array): Fit {
  const { space, series, maxLength, work } = data;
  const { starts, moves, patience } = scaled(data, effort);
  const order = random.sample(series.length, Math.max(starts, 1));
  let best = given
    ? descend(data, data.fit(given), STEPS.afterMove)
    : data.fit(sketch(space, series[order[0]], maxLength));
  const worthGoingOn = (): boolean => best.cost > 0 && !work.exhausted;

  for (let turn = 0; turn < starts && worthGoingOn(); turn++) {
    const start = startFrom(data, order[turn % order.length], turn, random, best.cost);
    if (start && start.cost < best.cost) best = start;
  }
  for (let turn = 0, failures = 0, current = best; turn < moves && failures < patience && worthGoingOn(); turn++) {
    const next = descend(data, data.fit(proposal(data, current, turn, random)), STEPS.afterMove, current.cost);
    failures = next.cost < best.cost * (1 - WORTHWHILE) ? 0 : failures + 1;
    if (next.cost < best.cost) best = next;
    if (next.cost <= best.cost * (1 + TOLERATED_LOSS)) current = next;
  }
  for (const swap of gentlestSwaps(space, best.center, Math.floor(moves / MOVES_PER_LAST_SWAP))) {
    if (!worthGoingOn()) break;
    const next = descend(data, data.fit(swap(best.center)), STEPS.afterSwap, best.cost * (1 + TOLERATED_LOSS));
    if (next.cost < best.cost) best = next;
  }
  return descend(data, best, STEPS.atEnd);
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
