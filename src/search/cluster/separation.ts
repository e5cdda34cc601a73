// Whether clusters are different shapes, or only slices of one. Any cut lowers the cost, so the cost cannot tell.
import { average, sum } from '../../base/sum';
import type { Dataset } from '../../fit/dataset';
import type { Partition } from '../../fit/partition';

/** The other centre must be this many times as far as the own, and more for few sequences. */
const LEAST_RATIO = { many: 1.2, extraForOne: 1.5 };
/**
 * In spreads. The two halves of one even spread come to 3.5 near position 0, and to about twice that towards 1, where
 * the scale is compressed. Few sequences leave gaps by chance, so they need more.
 */
const LEAST_GAP = { atZero: 4, extraAtOne: 6, factorForFew: 4 };

/** A cluster's sequences, by their distances to its own centre and to another. These are per point, so lengths may differ. */
interface Side {
  readonly near: number[];
  readonly far: number[];
}

function sideOf({ space, series }: Dataset, { members, centers }: Partition, label: number, other: number): Side {
  const distancesTo = ({ costs }: Partition['centers'][number]): number[] =>
    Array.from(members[label], (index) => space.root(costs[index] / space.lengthOf(series[index])));
  return { near: distancesTo(centers[label]), far: distancesTo(centers[other]) };
}

/** The other centre is clearly farther. A small cluster has to show more, because its centre is fitted to its noise. */
function prefersOwnCenter({ near, far }: Side, other: Side): boolean {
  const typical = Math.max(average(near), near.length === 1 ? average(other.near) : 0);
  return average(far) > (LEAST_RATIO.many + LEAST_RATIO.extraForOne / near.length) * typical;
}

/** Places each sequence between 0, halfway between the centres, and 1, on its own, and looks for a gap around 0. */
function hasGap(sides: readonly Side[]): boolean {
  const positions = sides.map(({ near, far }) =>
    far.map((distance, at) => (distance - near[at]) / (distance + near[at])),
  );
  const middles = positions.map(average);
  const freedom = positions.flat().length - 2;
  const squares = sum(positions.flatMap((side, at) => side.map((position) => (position - middles[at]) ** 2)));
  const leastGap =
    (LEAST_GAP.atZero + LEAST_GAP.extraAtOne * average(middles)) * (1 + LEAST_GAP.factorForFew / freedom);
  return freedom === 0 || sum(middles) > leastGap * Math.sqrt(squares / freedom);
}

function standApart(data: Dataset, partition: Partition, first: number, second: number): boolean {
  const [a, b] = [sideOf(data, partition, first, second), sideOf(data, partition, second, first)];
  return prefersOwnCenter(a, b) && prefersOwnCenter(b, a) && hasGap([a, b]);
}

/** Whether there is a clear gap between every two clusters, and most sequences have company. */
export function isWellSeparated(data: Dataset, partition: Partition): boolean {
  const { members, labels } = partition;
  if (members.length > 1 && 2 * members.filter(({ length }) => length === 1).length >= labels.length) return false;
  return members.every((_, a) => members.every((_, b) => b <= a || standApart(data, partition, a, b)));
}
