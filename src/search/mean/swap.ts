import type { Random } from '../../base/random';
import { indicesUpTo } from '../../base/scratch';
import type { Space } from '../../sequence/space';

/** How often a turning point trades places with the nearer of its neighbours. */
const NEARER_SHARE = 0.85;

/**
 * Swaps a turning point of the centre with a neighbour, which moves that neighbour to the other slope. Descent cannot
 * do so, because every position in between is worse. Undefined if the centre never turns.
 */
export function swappedAtTurn(space: Space, center: Float64Array, random: Random): Float64Array | undefined {
  const gap = (a: number, b: number): number => space.distance(center, a, center, b);
  const order = indicesUpTo(space.lengthOf(center));
  const turns = [...order.subarray(1, -1)].filter(
    (at) => gap(at - 1, at + 1) < Math.max(gap(at, at - 1), gap(at, at + 1)),
  );
  if (turns.length === 0) return undefined;
  const turn = turns[random.below(turns.length)];
  const towardsNearer = gap(turn, turn - 1) < gap(turn, turn + 1) ? -1 : 1;
  const neighbour = turn + (random.next() < NEARER_SHARE ? towardsNearer : -towardsNearer);
  [order[turn], order[neighbour]] = [neighbour, turn];
  return space.pick(center, order);
}
