import { copyOf, integers } from '../base/scratch';
import type { Members } from '../kernel';
import type { Dataset } from './dataset';

/** A centre, with what is known about it, so that a cluster which has not changed costs no work. */
export interface Center {
  readonly points: Float64Array;
  /** Its warping cost to every sequence. */
  readonly costs: Float64Array;
  /** The sequences for which a step of DBA gained next to nothing. */
  readonly settledFor?: Members;
  /** The sequences for which its mean was last searched. */
  readonly searchedFor?: Members;
}

/** Centres, each with the sequences that are nearest to it, of which there is at least one. */
export interface Partition {
  readonly centers: readonly Center[];
  readonly members: readonly Members[];
  readonly labels: Int32Array;
  /** For each sequence, the warping cost to its centre. */
  readonly nearest: Float64Array;
  readonly cost: number;
}

export function centerAt(data: Dataset, points: Float64Array): Center {
  return { points, costs: data.warpingCosts(points) };
}

/** Gives each sequence to its nearest centre, the first of equals, and leaves out centres that get none. */
export function partitionBy(data: Dataset, centers: readonly Center[]): Partition {
  const nearest = copyOf(centers[0].costs);
  const labels = integers(nearest.length);
  for (let label = 1; label < centers.length; label++) {
    const { costs } = centers[label];
    for (let index = 0; index < nearest.length; index++) {
      if (costs[index] >= nearest[index]) continue;
      nearest[index] = costs[index];
      labels[index] = label;
    }
  }
  data.work.spend(centers.length * nearest.length);
  const groups = centers.map((): number[] => []);
  labels.forEach((label, index) => groups[label].push(index));
  if (groups.some((group) => group.length === 0))
    return partitionBy(
      data,
      centers.filter((_, label) => groups[label].length > 0),
    );
  return { centers, members: groups, labels, nearest, cost: data.total(nearest) };
}

export function partitionAt(data: Dataset, centers: readonly Float64Array[]): Partition {
  return partitionBy(
    data,
    centers.map((points) => centerAt(data, points)),
  );
}

/** The cost of some sequences, were they all given to one centre. */
export function costOn(data: Dataset, { costs }: Center, members: Members): number {
  return members.reduce((total, index) => total + data.share(index, costs[index]), 0);
}

/** The first of the cheapest. */
export function cheapest<T extends { readonly cost: number }>(results: readonly T[]): T {
  return results.reduce((best, result) => (result.cost < best.cost ? result : best));
}

/** The share of sequences in either list that are not in both. Both are in ascending order. */
export function turnover(before: Members | undefined, now: Members): number {
  if (!before) return 1;
  let common = 0;
  for (let old = 0, current = 0; old < before.length && current < now.length;) {
    const order = before[old] - now[current];
    if (order === 0) common++;
    if (order <= 0) old++;
    if (order >= 0) current++;
  }
  return 1 - common / (before.length + now.length - common);
}
