import type { Random } from '../../base/random';
import { type Dataset, type Fit, withDataset } from '../../fit/dataset';
import { losslessCutting } from '../../simplify/cut';
import { sketch } from '../../simplify/sketch';
import { descend } from './descend';
import { drift } from './drift';
import { byError, byMass, grown, type Odds } from './grow';
import { sampleOf } from './sample';
import { shrunk } from './shrink';
import { enumeratedStates } from './states';
import { swappedAtTurn } from './swap';

/** How hard to search. */
export interface Effort {
  /** Simplifications of input sequences to start from. */
  readonly starts: number;
  /** Attempts to leave the local minimum, at most. */
  readonly moves: number;
  /** The search ends after this many of them in a row without a gain. */
  readonly patience: number;
}

export const FULL_EFFORT: Effort = { starts: 5, moves: 18, patience: 10 };
/** For a centre that is the best of many searches. */
export const LONG_EFFORT: Effort = { starts: 0, moves: 120, patience: 60 };

/** The best mean is often much shorter than the sequences, so starts take these shares of their length in turn. */
const START_SHARES = [0.7, 0.3];
const SHORTEST_START = 8;
/** Every other start is this much too long, and shrinks to what all sequences have a use for. */
const OVERLENGTH = 1.2;
/** The most of the vertices that one move splits. */
const SPLIT_SHARE = 0.35;
/** A move counts as a gain from this share of the cost. */
const WORTHWHILE = 4e-3;
/** Past this length, the number of moves falls towards the patience, so that time grows no faster than length. */
const LONG_SEQUENCE = 1000;
const STEPS = { afterMove: 1, atEnd: 20, afterSample: 4 };

/** Repeating a vertex never lowers the cost, but among states it often costs nothing either. */
function withoutRepeats(data: Dataset, fit: Fit): Fit {
  const cutting = losslessCutting(data.space, fit.center, fit.masses.length - 1);
  return cutting ? data.fit(cutting.vertices) : fit;
}

function startFrom(data: Dataset, index: number, turn: number, random: Random): Fit {
  const { space, maxLength } = data;
  const points = data.series[index];
  const wanted = Math.max(SHORTEST_START, START_SHARES[turn % 2] * space.lengthOf(points));
  const length = Math.round(Math.min(wanted, turn % 2 === 0 ? OVERLENGTH * maxLength : maxLength));
  const fit = data.fit(drift(data, sketch(space, points, length), random, { passes: 1.4, firstRate: 0.9 }));
  return fit.masses.length > maxLength ? data.fit(shrunk(data, fit, maxLength)) : fit;
}

/** Proposes another centre, or none if it has nothing to offer for this one. */
type Move = (data: Dataset, fit: Fit, random: Random) => Float64Array | undefined;

/** Takes vertices from where they are missed least to where they are of more use. */
const growAndShrink =
  (odds: Odds): Move =>
  (data, fit, random) => {
    const count = 1 + random.below(Math.ceil(SPLIT_SHARE * fit.masses.length));
    const longer = drift(data, grown(data, fit, count, odds, random), random, { passes: 0.45, firstRate: 0.5 });
    return shrunk(data, data.fit(longer), data.maxLength);
  };
const [growByMass, growByError] = [byMass, byError].map(growAndShrink);

const swap: Move = (data, { center }, random) => {
  const swapped = swappedAtTurn(data.space, center, random);
  return swapped && drift(data, swapped, random, { passes: 0.5, firstRate: 0.15 });
};

const shake: Move = (data, { center }, random) => {
  const shaken = drift(data, center, random, { passes: 1, firstRate: 0.95 });
  return shaken === center ? undefined : shaken;
};

const MOVES = [growByMass, growByError, swap, growByMass, swap, growByError, shake];

/** The best of a few starts, then moves out of its local minimum. */
function searchAll(data: Dataset, random: Random, effort: Effort, given?: Float64Array): Fit {
  const { space, series, maxLength, work } = data;
  const order = random.sample(series.length, Math.max(effort.starts, 1));
  let best = given
    ? descend(data, data.fit(given), STEPS.afterMove)
    : data.fit(sketch(space, series[order[0]], maxLength));
  const moves = Math.max(
    Math.min(effort.patience, effort.moves),
    effort.moves * Math.min(1, Math.sqrt(LONG_SEQUENCE / space.longestOf(series))),
  );
  const consider = (fit: Fit): void => void (best = fit.cost < best.cost ? fit : best);
  const worthGoingOn = (): boolean => best.cost > 0 && !work.exhausted;

  for (let turn = 0; turn < effort.starts && worthGoingOn(); turn++) {
    consider(startFrom(data, order[turn % order.length], turn, random));
  }
  for (let turn = 0, failures = 0; turn < moves && failures < effort.patience && worthGoingOn(); turn++) {
    const proposal = MOVES[turn % MOVES.length](data, best, random) ?? growByMass(data, best, random);
    const before = best.cost;
    if (proposal) consider(descend(data, data.fit(proposal), STEPS.afterMove, before));
    failures = best.cost < before * (1 - WORTHWHILE) ? 0 : failures + 1;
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
