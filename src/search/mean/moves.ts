// Ways out of a local minimum.
import type { Random } from '../../base/random';
import type { Dataset, Fit } from '../../fit/dataset';
import { drift } from './drift';
import { byError, byMass, grown, type Odds, withDetour } from './grow';
import { regrouped } from './regroup';
import { shrunk } from './shrink';
import { swappedAtTurn } from './swap';

/** The most of the vertices that one move splits. */
const SPLIT_SHARE = 0.35;
/** Spreading adds between these shares of the vertices. */
const SPREAD_SHARE = { least: 0.3, most: 0.8 };
/** Into how many parts a section is cut. */
const PARTS = { toGrow: 3, toShrink: 2 };

/** Proposes another centre, or none if it has nothing to offer for this one. */
type Move = (data: Dataset, fit: Fit, random: Random) => Float64Array | undefined;
/** Brings a centre down to `maxLength`. */
type Shortening = (data: Dataset, fit: Fit) => Float64Array;

/** Regrouping sees the gains that need the neighbours to move too, and removal those that need other warpings. */
export const byRemoval: Shortening = (data, fit) => shrunk(data, fit, data.maxLength);
export const byRegrouping: Shortening = (data, fit) =>
  regrouped(data, fit, PARTS.toShrink, data.maxLength) ?? byRemoval(data, fit);

/** Adds vertices and takes others away. After each, they all get some steps to find their places. */
function exchange(grow: Move, shorten: Shortening): Move {
  return (data, fit, random) => {
    const longer = grow(data, fit, random);
    if (!longer || data.space.lengthOf(longer) > data.room) return undefined;
    const shorter = shorten(data, data.fit(drift(data, longer, random, { passes: 0.2, firstRate: 0.6 })));
    return drift(data, shorter, random, { passes: 0.6, firstRate: 0.4 });
  };
}

function split(odds: Odds): Move {
  return (data, fit, random) =>
    grown(data, fit, 1 + random.below(Math.ceil(SPLIT_SHARE * fit.masses.length)), odds, random);
}

/** Adds many vertices, wherever they gain most. */
const spread: Move = (data, fit, random) => {
  const share = SPREAD_SHARE.least + random.next() * (SPREAD_SHARE.most - SPREAD_SHARE.least);
  return regrouped(data, fit, PARTS.toGrow, Math.ceil(fit.masses.length * (1 + share)));
};

const swap: Move = (data, { center }, random) => {
  const swapped = swappedAtTurn(data.space, center, random);
  return swapped && drift(data, swapped, random, { passes: 0.5, firstRate: 0.15 });
};

const shake: Move = (data, { center }, random) => {
  const shaken = drift(data, center, random, { passes: 1, firstRate: 0.95 });
  return shaken === center ? undefined : shaken;
};

const splitByMass = exchange(split(byMass), byRemoval);
const respread = exchange(spread, byRegrouping);
const MOVES = [
  respread,
  splitByMass,
  swap,
  exchange(withDetour, byRegrouping),
  exchange(split(byError), byRemoval),
  shake,
  exchange(withDetour, byRemoval),
  respread,
  swap,
  exchange(split(byError), byRegrouping),
];

/** The moves take turns. */
export function proposal(data: Dataset, fit: Fit, turn: number, random: Random): Float64Array {
  return MOVES[turn % MOVES.length](data, fit, random) ?? splitByMass(data, fit, random) ?? fit.center;
}
