import type { Random } from '../../base/random';
import { type Dataset, withDataset } from '../../fit/dataset';
import { type Center, centerAt, costOn, type Partition, partitionBy, turnover } from '../../fit/partition';
import { subproblem } from '../../fit/problem';
import type { Members } from '../../kernel';
import { recentered } from '../mean/descend';
import { type Effort, searchMean } from '../mean/search-mean';

/** A step that gains less than this share of a cluster's cost, or a round of the whole, is the last. */
const SETTLED = { cluster: 2e-3, overall: 5e-4 };
/** A cluster is searched again once more than this share of its sequences has changed. */
const TOLERATED_TURNOVER = 0.1;

function stepped(data: Dataset, center: Center, members: Members): Center {
  if (turnover(center.settledFor, members) === 0) return center;
  const fit = data.fit(center.points, members);
  const moved = { ...center, ...centerAt(data, recentered(data, fit)) };
  const cost = costOn(data, moved, members);
  if (cost < fit.cost * (1 - SETTLED.cluster)) return { ...moved, settledFor: undefined };
  return { ...(cost < fit.cost ? moved : center), settledFor: members };
}

/** Lloyd's method: a step of DBA for each cluster, then new labels. The cost never rises. */
export function lloyd(data: Dataset, partition: Partition, rounds: number): Partition {
  for (let round = 0; round < rounds && !data.work.exhausted; round++) {
    const { centers, members, cost } = partition;
    const moved = centers.map((center, label) => stepped(data, center, members[label]));
    partition = partitionBy(data, moved);
    if (partition.cost >= cost * (1 - SETTLED.overall)) break;
  }
  return partition;
}

/** Searches the mean anew for each cluster that has changed much since its last search. The cost never rises. */
export function searched(data: Dataset, partition: Partition, random: Random, effort: Effort): Partition {
  const centers = partition.centers.map((center, label) => {
    const members = partition.members[label];
    if (turnover(center.searchedFor, members) <= TOLERATED_TURNOVER || data.work.exhausted) return center;
    const search = (cluster: Dataset): Float64Array => searchMean(cluster, random, effort, center.points).center;
    const points = withDataset(subproblem(data, members), search, data.space.lengthOf(center.points));
    return { ...centerAt(data, points), settledFor: members, searchedFor: members };
  });
  return partitionBy(data, centers);
}
