// The mean and k-cluster nodes' `fit: "usual"`: what `learn` finds, with all that a clustering says about its result.
import { Random } from '../base/random';
import { floatsFrom } from '../base/scratch';
import { sum } from '../base/sum';
import { problemOf, subproblem } from '../fit/problem';
import { pairOf, warpingCost } from '../kernel';
import type { ClusterSettings } from '../options/algorithm-settings';
import { NO_CLAIMS, type Quality, qualityOf } from '../proof/quality';
import { sampledSilhouette } from '../search/cluster/silhouette';
import type { Sequence } from '../sequence/sequence';
import { identified } from '../template/identity/ids';
import { pastOf } from '../template/identity/previous';
import { type Learned, learnTemplates } from '../template/learning/learn-templates';
import { centerOfTemplate } from '../template/template-points';
import type { ClusterExtras, Clustering } from './cluster';

/** The cost and its proof are those of the sequences that were kept. */
export type UsualClustering = Omit<Clustering, 'labels'> & Omit<Learned, 'templates'>;

function notesOn({ templates, leftOut, labels }: Learned): string[] {
  const were = leftOut.length === 1 ? 'was' : 'were';
  return [
    ...(leftOut.length > 0 ? [`${leftOut.length} of ${labels.length} sequences ${were} odd, and left out.`] : []),
    ...(templates.some(({ learning }) => learning)
      ? ['A template from fewer than five sequences is still learning, and flags only what is gross.']
      : []),
  ];
}

export function usualClustersOf(
  sequences: readonly Sequence[],
  settings: ClusterSettings & ClusterExtras,
): UsualClustering {
  const past = pastOf(settings.previous);
  const learned = learnTemplates(sequences, settings);
  const centers = learned.templates.map(centerOfTemplate);
  const problem = problemOf(sequences, settings, [...past.centers, ...centers]);
  const { space, series, weights, exponent, dropped } = problem;
  const kept = [...sequences.keys()].filter((index) => learned.labels[index] !== null);
  const shapes = learned.templates.map((template, label) => ({
    template,
    points: space.codesOf(centers[label]),
    members: kept.filter((index) => learned.labels[index] === label),
  }));
  const { clusters, ...identity } = identified(space, shapes, past, settings);

  const labels: Learned['labels'] = sequences.map(() => null);
  clusters.forEach(({ members }, label) => members.forEach((index) => (labels[index] = label)));
  const warpingCosts = floatsFrom(kept.length, (at) =>
    warpingCost(pairOf(space, clusters[labels[kept[at]] ?? 0].points, series[kept[at]])),
  );
  const cost = sum(kept.map((index, at) => weights[index] * warpingCosts[at] ** exponent));
  const outcome = { ...NO_CLAIMS, notes: notesOn(learned), cost, warpingCosts, centerCount: clusters.length };
  const quality = qualityOf({ ...subproblem(problem, kept), dropped }, outcome, settings);
  return {
    centers: clusters.map(({ template }) => template),
    labels,
    sizes: clusters.map(({ members }) => members.length),
    ...quality,
    worst: quality.worst.map(({ index, distance }) => ({ index: kept[index], distance })),
    silhouette: sampledSilhouette(
      problem,
      { members: clusters.map(({ members }) => members) },
      new Random(settings.seed),
    ),
    ...identity,
    leftOut: learned.leftOut,
  };
}

/** The same without ids, which mean nothing where no window follows on another, and with the commonest first. */
export function asMeans(clustering: UsualClustering): Learned & Quality {
  const { centers, labels, leftOut, cost, lowerBound, ratio, guarantee, worst, notes, dropped } = clustering;
  const order = [...centers.keys()].sort((a, b) => centers[b].count - centers[a].count);
  const templates = order.map((at) => ({ ...centers[at] }));
  for (const template of templates) delete template.id;
  const relabelled = labels.map((label) => (label === null ? null : order.indexOf(label)));
  return { templates, labels: relabelled, leftOut, cost, lowerBound, ratio, guarantee, worst, notes, dropped };
}
