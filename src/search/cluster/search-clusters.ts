import type { Random } from '../../base/random';
import { type Dataset, withDataset } from '../../fit/dataset';
import { cheapest, type Partition, partitionAt } from '../../fit/partition';
import type { ClusterSettings } from '../../options/algorithm-settings';
import { type ClusterEffort, FAST_CLUSTERS, ladder, NORMAL_CLUSTERS, polished } from './ladder';
import { lloyd } from './lloyd';
import { Seeder, thinnedTo } from './seeding';
import { bestSeparated } from './separation';

/** Shapes can be told apart with this many vertices. Longer centres are grown once the clusters are known. */
const ROUGH_LENGTH = 32;

const effortOf = ({ effort }: ClusterSettings): ClusterEffort => (effort === 'fast' ? FAST_CLUSTERS : NORMAL_CLUSTERS);

function roughClusters(data: Dataset, settings: ClusterSettings, random: Random): Partition {
  const { clusters, maxClusters } = settings;
  const rungs = ladder(data, clusters === 'auto' ? maxClusters : clusters, random, effortOf(settings));
  return clusters === 'auto' ? bestSeparated(data, rungs) : rungs[rungs.length - 1];
}

/** The method `auto`. `previous` holds the last window's centres, which are one more start, and win a tie. */
export function searchClusters(
  data: Dataset,
  settings: ClusterSettings,
  random: Random,
  previous: readonly Float64Array[],
): Partition {
  const { fresh, light, passes } = effortOf(settings);
  const isRough = data.maxLength <= ROUGH_LENGTH;
  const rough = isRough
    ? roughClusters(data, settings, random)
    : withDataset({ ...data, maxLength: ROUGH_LENGTH }, (short) => roughClusters(short, settings, random));
  const count = settings.clusters === 'auto' ? rough.centers.length : settings.clusters;
  const seeder = new Seeder(data, random);
  const roughCenters = rough.centers.map(({ points }) => points);
  const cold = isRough
    ? rough
    : polished(data, seeder.filled(partitionAt(data, roughCenters), count), random, fresh, passes);
  if (previous.length === 0) return cold;

  const carried = thinnedTo(data, lloyd(data, partitionAt(data, previous), 1), count);
  return cheapest([polished(data, seeder.filled(carried, count), random, light, passes), cold]);
}
