// Swapping a turning point of the centre with a neighbour moves that neighbour to the other slope. Descent cannot do so,
// because every position in between is worse.
import type { Random } from '../../base/random';
import { indicesUpTo } from '../../base/scratch';
import type { Space } from '../../sequence/space';

/** How often a turning point trades places with the nearer of its neighbours. */
const NEARER_SHARE = 0.85;

interface Turn {
  readonly at: number;
  /** The step to its nearer neighbour. */
  readonly towardsNearer: number;
}

function turnsOf(space: Space, center: Float64Array): Turn[] {
  const turns: Turn[] = [];
  for (let at = 1; at < space.lengthOf(center) - 1; at++) {
    const before = space.distance(center, at, center, at - 1);
    const after = space.distance(center, at, center, at + 1);
    if (space.distance(center, at - 1, center, at + 1) < Math.max(before, after))
      turns.push({ at, towardsNearer: before < after ? -1 : 1 });
  }
  return turns;
}

function swapped(space: Space, center: Float64Array, at: number, step: number): Float64Array {
  const order = indicesUpTo(space.lengthOf(center));
  order[at] = at + step;
  order[at + step] = at;
  return space.pick(center, order);
}

/** Undefined if the centre never turns. */
export function swappedAtTurn(space: Space, center: Float64Array, random: Random): Float64Array | undefined {
  const turns = turnsOf(space, center);
  if (turns.length === 0) return undefined;
  const { at, towardsNearer } = turns[random.below(turns.length)];
  return swapped(space, center, at, random.next() < NEARER_SHARE ? towardsNearer : -towardsNearer);
}
