import type { Random } from '../../base/random';
import type { Dataset } from '../../fit/dataset';
import { cheapest, type Partition, partitionAt } from '../../fit/partition';
import type { ClusterSettings } from '../../options/algorithm-settings';
import { LONG_EFFORT } from '../mean/search-mean';
import { NORMAL_CLUSTERS, polished } from './ladder';
import { searchClusters } from './search-clusters';

const FURTHER_SEARCHES = 7;

/** The method `auto` at each setting of `effort`. "best" goes on from the result of "normal". */
export function clustersWithEffort(
  data: Dataset,
  settings: ClusterSettings,
  random: Random,
  previous: readonly Float64Array[],
): Partition {
  let found = searchClusters(data, settings, random, previous);
  if (settings.effort !== 'best') return found;
  const worthGoingOn = (): boolean => found.cost > 0 && !data.work.exhausted;
  // Where the data chose the clusters, they stay: cheaper ones might not stand apart.
  const searches = settings.clusters === 'auto' ? 0 : FURTHER_SEARCHES;
  for (let search = 0; search < searches && worthGoingOn(); search++)
    found = cheapest([found, searchClusters(data, settings, random, [])]);
  if (!worthGoingOn()) return found;
  const unsearched = partitionAt(
    data,
    found.centers.map(({ points }) => points),
  );
  return cheapest([found, polished(data, unsearched, random, LONG_EFFORT, NORMAL_CLUSTERS.passes)]);
}
