import { Random } from '../base/random';
import { withScratch } from '../base/scratch';
import { type Dataset, forFallback, withDataset } from '../fit/dataset';
import { drafted } from '../fit/draft';
import { type Partition, partitionAt } from '../fit/partition';
import { problemOf } from '../fit/problem';
import { assertTrustedCost } from '../fit/trusted-cost';
import type { ClusterSettings, SearchExtras } from '../options/algorithm-settings';
import { clusterOptions } from '../options/algorithms';
import { assertClusterMethodFits } from '../options/cluster-methods';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import { paperClusters } from '../paper/paper-clusters';
import { type Claims, NO_CLAIMS, type Quality, qualityOf } from '../proof/quality';
import { clustersWithEffort } from '../search/cluster/effort';
import { sampledSilhouette } from '../search/cluster/silhouette';
import type { Sequence, State } from '../sequence/sequence';
import { sketch } from '../simplify/sketch';
import { identified, type Identity } from '../template/identity/ids';
import { comparableShapes, pastOf, type PreviousClustering } from '../template/identity/previous';
import { learnTemplate } from '../template/learning/describe-center';
import type { Template } from '../template/template';
import { readAll, type ReadOptions } from './reading';

export interface ClusterExtras extends SearchExtras {
  /** The last window's result, to start from and to take ids from. */
  readonly previous?: PreviousClustering;
}

export interface Clustering<Value extends State = State> extends Quality, Identity {
  centers: Template<Value>[];
  /** For each sequence, the index of its centre. */
  labels: number[];
  /** For each centre, the number of its sequences. */
  sizes: number[];
  /** From -1 to 1, on a sample; above 0.5 the clusters are well apart. Null for a single cluster. */
  silhouette: number | null;
}

function notesOnCount(found: number, { clusters }: ClusterSettings, sequenceCount: number): string[] {
  if (clusters === 'auto')
    return found === 1 ? ['The sequences form no well-separated groups, so there is one cluster.'] : [];
  if (found === clusters) return [];
  const cause = found === sequenceCount ? 'there are no more sequences' : 'no further centre would lower the cost';
  return [`Only ${found} of the ${clusters} clusters asked for ${found === 1 ? 'exists' : 'exist'}: ${cause}.`];
}

function partitionOf(
  data: Dataset,
  settings: ClusterSettings,
  starts: readonly Float64Array[],
): Claims & { partition: Partition } {
  const { method, clusters, seed } = settings;
  const auto = (on: Dataset): Partition =>
    drafted(on, {
      run: (draft, convert) => clustersWithEffort(draft, settings, new Random(seed), starts.map(convert)),
      measure: ({ centers }, convert) =>
        partitionAt(
          on,
          centers.map(({ points }) => convert(points)),
        ),
      costDecides: clusters !== 'auto',
    });
  if (method === 'auto' || clusters === 'auto') return { ...NO_CLAIMS, partition: auto(data) };
  return paperClusters(data, settings, clusters, () => auto(forFallback(data)));
}

/** Centres of at most `maxLength` vertices with a low sum of distances from each sequence to its nearest. */
export function clustersOf(sequences: readonly Sequence[], settings: ClusterSettings & ClusterExtras): Clustering {
  assertClusterMethodFits(settings);
  const past = pastOf(settings.previous);
  const problem = problemOf(sequences, settings, past.centers);
  const { space, maxLength } = problem;
  const before = comparableShapes(past.templates, space, settings);
  const starts = before.map(({ points }) => sketch(space, points, maxLength));

  const describe = (data: Dataset): Clustering => {
    const { partition, notes, ...claims } = partitionOf(data, settings, starts);
    const fits = partition.centers.map(({ points }, label) => data.fit(points, partition.members[label]));
    assertTrustedCost(data, fits);
    const shapes = fits.map((fit) => ({
      points: fit.center,
      members: fit.members,
      template: learnTemplate(data, fit, sequences, settings),
    }));
    const { clusters, ...identity } = identified(space, shapes, past, settings);
    const { ids } = identity;
    const labels = Array<number>(sequences.length).fill(0);
    clusters.forEach(({ members }, label) => members.forEach((index) => (labels[index] = label)));
    const outcome = {
      ...claims,
      notes: [...notesOnCount(ids.length, settings, sequences.length), ...notes],
      cost: partition.cost,
      warpingCosts: partition.nearest,
      fit: fits.length === 1 ? fits[0] : undefined,
      centerCount: settings.clusters === 'auto' ? ids.length : settings.clusters,
    };
    return {
      centers: clusters.map(({ template }) => template),
      labels,
      sizes: clusters.map(({ members }) => members.length),
      ...qualityOf(problem, outcome, settings),
      silhouette: sampledSilhouette(problem, partition, new Random(settings.seed)),
      ...identity,
    };
  };
  return withDataset(problem, describe, settings.method === 'auto' ? space.longestOf(starts) : maxLength);
}

export type ClusterOptions = ReadOptions & Partial<Resolved<typeof clusterOptions>> & ClusterExtras;

const resolveCluster = resolverFor({ ...readingOptions, ...clusterOptions });

/**
 * Groups sequences by shape, with a template for each group.
 * @example cluster([[0, 1], [9, 5], [0, 0, 1]], { clusters: 2 }).labels // [0, 1, 0]
 */
export function cluster<Value extends State = number>(
  sequences: readonly unknown[],
  options?: ClusterOptions,
): Clustering<Value> {
  const settings = resolveCluster(options);
  const { weights, onProgress, signal, previous } = options ?? {};
  const all = { ...settings, weights, onProgress, signal, previous };
  return withScratch(() => clustersOf(readAll(sequences, settings), all)) as Clustering<Value>;
}
