import type { Random } from '../../base/random';
import type { Dataset } from '../../fit/dataset';
import { cheapest, type Partition } from '../../fit/partition';
import { type Effort, FULL_EFFORT } from '../mean/search-mean';
import { lloyd, searched } from './lloyd';
import { Seeder } from './seeding';
import { transferred } from './transfer';

/** How hard to search for clusters. */
export interface ClusterEffort {
  /** For the mean of a new cluster, and for one that is good already, but whose cluster has changed. */
  readonly fresh: Effort;
  readonly light: Effort;
  /** Fresh k-means++ starts for each number of centres. */
  readonly restarts: number;
  readonly passes: number;
}

export const NORMAL_CLUSTERS: ClusterEffort = {
  fresh: FULL_EFFORT,
  light: { starts: 1, moves: 5, patience: 2 },
  restarts: 4,
  passes: 2,
};
export const FAST_CLUSTERS: ClusterEffort = {
  fresh: { starts: 1, moves: 1, patience: 1 },
  light: { starts: 0, moves: 1, patience: 1 },
  restarts: 0,
  passes: 1,
};

/** With more centres than this, a fresh start seldom beats adding one. */
const MOST_CENTERS_TO_RESTART = 12;
const ROUNDS = { toCompareStarts: 3, toSettle: 12 };

/** Improves centres and labels in turn. The cost never rises, and a centre that loses its sequences is replaced. */
export function polished(
  data: Dataset,
  partition: Partition,
  random: Random,
  effort: Effort,
  passes: number,
): Partition {
  const count = partition.centers.length;
  const seeder = new Seeder(data, random);
  for (let pass = 0; pass < passes; pass++) {
    const improved = transferred(data, searched(data, partition, random, effort));
    partition = seeder.filled(lloyd(data, improved, ROUNDS.toSettle), count);
  }
  return partition;
}

/**
 * Clusterings with 1, 2, … `count` centres, or as many as help. One start for each is the one before with a centre
 * added, and none depends on `count`, so asking for more clusters never costs more.
 */
export function ladder(data: Dataset, count: number, random: Random, effort: ClusterEffort): Partition[] {
  const seeder = new Seeder(data, random);
  const rungs = [searched(data, seeder.first(), random, effort.fresh)];
  for (let size = 2; size <= Math.min(count, data.series.length); size++) {
    const extended = seeder.extended(rungs[rungs.length - 1]);
    if (!extended) break;
    if (data.work.exhausted) {
      rungs.push(seeder.filled(extended, size));
      continue;
    }
    const restarts = size <= MOST_CENTERS_TO_RESTART ? effort.restarts : 0;
    const starts = [extended, ...Array.from({ length: restarts }, () => seeder.first())];
    const tried = starts.map((start) => lloyd(data, seeder.filled(start, size), ROUNDS.toCompareStarts));
    rungs.push(polished(data, seeder.filled(cheapest(tried), size), random, effort.light, effort.passes));
  }
  return rungs;
}
