import type { Random } from '../../base/random';
import { sum } from '../../base/sum';
import { type Problem, subproblem } from '../../fit/problem';
import { WHOLE_POINTS } from '../../proof/quick';

/** Up to here all sequences are searched. Beyond, the sample grows with this power of their number. */
const ALL_UP_TO = 256;
const GROWTH = 0.6;

/**
 * A sample that stands for a large problem, drawn by weight. Undefined if it would hold over half of the sequences.
 * Long sequences get a larger share, because their proof would take most of the time whatever the search saved.
 */
export function sampleOf(problem: Problem, random: Random): Problem | undefined {
  const { space, series, weights } = problem;
  if (series.length <= ALL_UP_TO) return undefined;
  const byCount = ALL_UP_TO * (series.length / ALL_UP_TO) ** GROWTH;
  const size = Math.max(byCount, (series.length * space.longestOf(series)) / WHOLE_POINTS);
  if (size > series.length / 2) return undefined;

  // A sequence that is heavy enough to be certain keeps its weight. Any other stands for those that were not drawn.
  const leastWeight = sum(weights) / size;
  const members = [...weights.keys()].filter((index) => random.next() * leastWeight < weights[index]);
  const sample = subproblem(problem, members);
  return { ...sample, weights: sample.weights.map((weight) => Math.max(weight, leastWeight)) };
}
