import type { Random } from '../../base/random';
import { floats } from '../../base/scratch';
import type { Partition } from '../../fit/partition';
import type { Problem } from '../../fit/problem';
import { pairOf, warpingCost } from '../../kernel';
import { CHORD_SPACE, hasChords, toChords } from '../../sequence/chords';
import { thinned } from '../../simplify/sketch';

const SAMPLE_SIZE = 32;
const LEAST_PER_CLUSTER = 3;
/** Only this many of the largest clusters are sampled. */
const MOST_CLUSTERS = 32;
const MOST_POINTS = 128;

/**
 * Rousseeuw's silhouette, from all distances within a sample that is drawn from each cluster by its size.
 * Long sequences are thinned and routes go by their chords, so the work is small. A sequence that is alone in its
 * cluster counts as 0.
 */
export function sampledSilhouette(
  { space, series }: Problem,
  { members }: Pick<Partition, 'members'>,
  random: Random,
): number | null {
  if (members.length === 1) return null;
  const clusters = members.toSorted((a, b) => b.length - a.length).slice(0, MOST_CLUSTERS);
  const stride = Math.ceil(space.longestOf(series) / MOST_POINTS);
  const [measuredIn, convert] = hasChords(space) ? [CHORD_SPACE, toChords] : [space, undefined];
  const sample = clusters.flatMap((cluster, label) => {
    const size = Math.max(LEAST_PER_CLUSTER, Math.round((SAMPLE_SIZE * cluster.length) / series.length));
    return Array.from(random.sample(cluster.length, size), (position) => {
      const points = series[cluster[position]];
      const few = thinned(space, points, Math.ceil(space.lengthOf(points) / stride));
      return {
        label,
        points: convert?.(few) ?? few,
        sums: floats(clusters.length),
      };
    });
  });

  const counts = floats(clusters.length);
  sample.forEach((a, position) => {
    counts[a.label]++;
    for (const b of sample.slice(0, position)) {
      const distance = space.root(warpingCost(pairOf(measuredIn, a.points, b.points)));
      a.sums[b.label] += distance;
      b.sums[a.label] += distance;
    }
  });

  let total = 0;
  for (const { label, sums } of sample) {
    const own = sums[label] / (counts[label] - 1);
    const other = Math.min(...sums.map((sum, at) => (at === label ? Infinity : sum / counts[at])));
    const width = (other - own) / Math.max(own, other);
    if (Number.isFinite(width)) total += (width * clusters[label].length) / counts[label];
  }
  return total / clusters.reduce((size, { length }) => size + length, 0);
}
