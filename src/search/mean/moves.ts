// Ways out of a local minimum.
import type { Random } from '../../base/random';
import type { Dataset, Fit } from '../../fit/dataset';
import { drift } from './drift';
import { byError, byMass, grown, type Odds, withDetour } from './grow';
import { shrunk } from './shrink';
import { swappedAtTurn } from './swap';

/** The most of the vertices that one move splits. */
const SPLIT_SHARE = 0.35;

/** Proposes another centre, or none if it has nothing to offer for this one. */
type Move = (data: Dataset, fit: Fit, random: Random) => Float64Array | undefined;

/** Lets added vertices find their places, and then leaves out those that are missed least. */
function shrunkAgain(data: Dataset, longer: Float64Array, random: Random): Float64Array {
  return shrunk(data, data.fit(drift(data, longer, random, { passes: 0.2, firstRate: 0.6 })), data.maxLength);
}

function split(data: Dataset, fit: Fit, random: Random, odds: Odds): Float64Array {
  const count = 1 + random.below(Math.ceil(SPLIT_SHARE * fit.masses.length));
  return shrunkAgain(data, grown(data, fit, count, odds, random), random);
}

const splitByMass: Move = (data, fit, random) => split(data, fit, random, byMass);
const splitByError: Move = (data, fit, random) => split(data, fit, random, byError);
const detour: Move = (data, fit, random) => {
  const longer = withDetour(data, fit, random);
  return data.space.lengthOf(longer) <= data.room ? shrunkAgain(data, longer, random) : undefined;
};

const swap: Move = (data, { center }, random) => {
  const swapped = swappedAtTurn(data.space, center, random);
  return swapped && drift(data, swapped, random, { passes: 0.5, firstRate: 0.15 });
};

const shake: Move = (data, { center }, random) => {
  const shaken = drift(data, center, random, { passes: 1, firstRate: 0.95 });
  return shaken === center ? undefined : shaken;
};

const MOVES = [splitByMass, splitByError, swap, detour, splitByMass, splitByError, shake, detour];

/** The moves take turns. */
export function proposal(data: Dataset, fit: Fit, turn: number, random: Random): Float64Array {
  return MOVES[turn % MOVES.length](data, fit, random) ?? split(data, fit, random, byMass);
}
