// Whether clusters are different shapes, or only slices of one. Any cut lowers the cost, so the cost cannot tell.
import type { Dataset } from '../mean/dataset';
import type { Partition } from './partition';

export const P = { margin: 0.12, gap: 6, small: 4 };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const meanOf = (values: readonly number[]): number => sum(values) / values.length;

/** Distances to the own centre, as they would be had the sequence not helped to make it. */
function ownDistances({ space }: Dataset, { members, nearest }: Partition, label: number): number[] {
  const count = members[label].length;
  return Array.from(members[label], (index) => space.root(nearest[index]) * (count / Math.max(count - 1, 1)));
}

/** From 0, halfway between the two centres, to 1, on the own one. Unlike distances, these do not grow with length. */
function margins(data: Dataset, partition: Partition, label: number, other: number): number[] {
  const { members, centers } = partition;
  // A lone sequence says nothing about its spread, so it is given that of the other cluster.
  const own =
    members[label].length > 1 ? ownDistances(data, partition, label) : [meanOf(ownDistances(data, partition, other))];
  return own.map((near, position) => {
    const far = data.space.root(centers[other].costs[members[label][position]]);
    return far === 0 ? 0 : (far - near) / (far + near);
  });
}

function standApart(data: Dataset, partition: Partition, a: number, b: number): boolean {
  const sides = [margins(data, partition, a, b), margins(data, partition, b, a)];
  const means = sides.map(meanOf);
  const freedom = sides[0].length + sides[1].length - 2;
  if (freedom === 0)
    return Math.min(...[a, b].map((label) => margins(data, partition, label, label === a ? b : a)[0])) > 0;
  const spread = Math.sqrt(sum(sides.flatMap((side, at) => side.map((margin) => (margin - means[at]) ** 2))) / freedom);
  return Math.min(...means) > P.margin && sum(means) > P.gap * (1 + P.small / freedom) * spread;
}

/** Whether there is a clear gap between every two clusters, and most sequences have company. */
export function isWellSeparated(data: Dataset, partition: Partition): boolean {
  const { members, labels } = partition;
  if (members.length > 1 && 2 * members.filter(({ length }) => length === 1).length >= labels.length) return false;
  return members.every((_, a) => members.every((_, b) => b <= a || standApart(data, partition, a, b)));
}
