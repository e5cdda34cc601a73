import { problemOf, withDataset } from '../mean/dataset';
import { NO_CLAIMS, qualityOf } from '../proof/quality';
import { Random } from '../random';
import type { Clustering } from '../results';
import type { Sequence } from '../sequence/sequence';
import type { ClusterSettings } from '../settings';
import { sketch } from '../simplify/sketch';
import { learnTemplate } from '../template/learn';
import { forerunners } from './ids';
import { assertClusterMethodFits } from './methods';
import { comparableShapes, pastOf } from './previous';
import { searchClusters } from './search';
import { sampledSilhouette } from './silhouette';

function notesOnCount(found: number, { clusters }: ClusterSettings, sequenceCount: number): string[] {
  if (clusters === 'auto')
    return found === 1 ? ['The sequences form no well-separated groups, so there is one cluster.'] : [];
  if (found === clusters) return [];
  const cause = found === sequenceCount ? 'there are no more sequences' : 'the sequences have no more distinct shapes';
  return [`Only ${found} of the ${clusters} clusters asked for ${found === 1 ? 'exists' : 'exist'}: ${cause}.`];
}

/** Centres of at most `maxLength` vertices with a low sum of distances from each sequence to its nearest. */
export function clustersOf(sequences: readonly Sequence[], settings: ClusterSettings): Clustering {
  assertClusterMethodFits(settings);
  const past = pastOf(settings);
  const problem = problemOf(sequences, settings, past.centers);
  const { space, maxLength } = problem;
  const before = comparableShapes(past, space, settings);
  const starts = before.map(({ points }) => sketch(space, points, maxLength));
  const random = new Random(settings.seed);

  const { partition, shapes } = withDataset(
    problem,
    (data) => {
      const partition = searchClusters(data, settings, random, starts);
      const shapes = partition.centers.map(({ points }, label) => ({
        points,
        template: learnTemplate(data, data.fit(points, partition.members[label]), sequences, settings),
      }));
      return { partition, shapes };
    },
    space.longestOf(starts),
  );

  // New shapes are numbered as their first sequences come, and centres are listed by id.
  const inherited = forerunners(space, shapes, before);
  let { nextId } = past;
  const ranked = [...shapes.keys()]
    .sort((a, b) => partition.members[a][0] - partition.members[b][0])
    .map((label) => ({ label, id: inherited[label]?.template.id ?? nextId++, name: inherited[label]?.template.name }))
    .sort((a, b) => a.id - b.id);
  const positions: number[] = [];
  ranked.forEach(({ label }, position) => (positions[label] = position));
  const ids = ranked.map(({ id }) => id);

  const outcome = {
    ...NO_CLAIMS,
    notes: notesOnCount(ids.length, settings, sequences.length),
    cost: partition.cost,
    warpingCosts: partition.nearest,
    centerCount: settings.clusters === 'auto' ? ids.length : settings.clusters,
  };
  return {
    centers: ranked.map(({ label, id, name }) => ({
      ...shapes[label].template,
      id,
      ...(name !== undefined && { name }),
    })),
    labels: Array.from(partition.labels, (label) => positions[label]),
    sizes: ranked.map(({ label }) => partition.members[label].length),
    ...qualityOf(problem, outcome, settings.proof),
    silhouette: sampledSilhouette(problem, partition, random),
    ids,
    appeared: ids.filter((id) => !past.ids.includes(id)),
    disappeared: past.ids.filter((id) => !ids.includes(id)),
    nextId,
  };
}
