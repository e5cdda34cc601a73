import { type Dataset, withDataset } from '../mean/dataset';
import { type Effort, FULL_EFFORT } from '../mean/search';
import type { Random } from '../random';
import type { ClusterSettings } from '../settings';
import { lloyd, searched } from './lloyd';
import { centerAt, cheapest, type Partition, partitionBy } from './partition';
import { Seeder, thinnedTo } from './seeding';
import { isWellSeparated } from './separation';

export const C = {
  length: 32,
  restarts: 2,
  restartsUpTo: 12,
  short: 3,
  long: 12,
  passes: 2,
  effort: { starts: 1, moves: 5, patience: 2 } as Effort,
  full: FULL_EFFORT,
};

function polished(data: Dataset, partition: Partition, seeder: Seeder, random: Random, effort: Effort): Partition {
  const count = partition.centers.length;
  for (let pass = 0; pass < C.passes; pass++)
    partition = lloyd(data, searched(data, partition, random, effort), C.long);
  return seeder.filled(partition, count);
}

/**
 * Clusterings with 1, 2, … `count` centres, or as many as help. Each may be the one before with a centre added, so
 * the cost never rises from one to the next, and none depends on `count`.
 */
function ladder(data: Dataset, count: number, random: Random): Partition[] {
  const seeder = new Seeder(data, random);
  const rungs = [searched(data, seeder.first(), random, FULL_EFFORT)];
  for (let size = 2; size <= count; size++) {
    const extended = seeder.extended(rungs[rungs.length - 1]);
    if (!extended) break;
    const starts = [seeder.filled(extended, size)];
    while (size <= C.restartsUpTo && starts.length <= C.restarts && !data.work.exhausted)
      starts.push(seeder.filled(seeder.first(), size));
    const best = cheapest(starts.map((start) => seeder.filled(lloyd(data, start, C.short), size)));
    rungs.push(polished(data, best, seeder, random, C.effort));
  }
  return rungs;
}

function partitionAt(data: Dataset, centers: readonly Float64Array[]): Partition {
  return partitionBy(
    data,
    centers.map((points) => centerAt(data, points)),
  );
}

/** Starts afresh, and gives the number of centres that there should be. */
function coldSearch(data: Dataset, settings: ClusterSettings, random: Random): { partition: Partition; count: number } {
  const { clusters, maxClusters } = settings;
  const climb = (rough: Dataset): Partition => {
    const rungs = ladder(rough, clusters === 'auto' ? maxClusters : clusters, random);
    return rungs.findLast((rung) => clusters !== 'auto' || isWellSeparated(rough, rung)) ?? rungs[0];
  };
  const direct = data.maxLength <= C.length;
  const rough = direct ? climb(data) : withDataset({ ...data, maxLength: C.length }, climb);
  const count = clusters === 'auto' ? rough.centers.length : clusters;
  if (direct) return { partition: rough, count };
  const seeder = new Seeder(data, random);
  const start = seeder.filled(
    partitionAt(
      data,
      rough.centers.map(({ points }) => points),
    ),
    count,
  );
  return { partition: polished(data, start, seeder, random, C.full), count };
}

/** The method `auto`. `previous` holds the last window's centres, which are one more start. */
export function searchClusters(
  data: Dataset,
  settings: ClusterSettings,
  random: Random,
  previous: readonly Float64Array[],
): Partition {
  const { partition, count } = coldSearch(data, settings, random);
  if (previous.length === 0) return partition;
  const seeder = new Seeder(data, random);
  const start = seeder.filled(thinnedTo(data, lloyd(data, partitionAt(data, previous), 1), count), count);
  const warm = polished(data, start, seeder, random, C.effort);
  return cheapest([warm, partition]);
}
