// Cand1 and Cand2. Their draws depend on the seed, the remainder and the centres left, but not on the order of the search.
import { Random } from '../../base/random';
import { sum } from '../../base/sum';
import type { Problem } from '../../fit/problem';
import type { ClusterSettings } from '../../options/algorithm-settings';
import type { Evaluator } from '../branching/evaluator';
import { RegionSearch } from '../branching/region-search';
import { VertexSet } from '../branching/vertex-set';
import { distinctDraws, DRAW, inputPointsOf } from '../mean/input-points';
import type { Candidates, KMedian } from './k-median';
import { massOf, perRemainder, type Remainder } from './remainder';

/** `delta` is that of one call: the whole run's, divided by k. */
export interface Sampling extends Pick<ClusterSettings, 'epsilon' | 'delta' | 'seed'> {
  readonly beta: number;
}

interface Drawn<T> {
  readonly sample: T;
  readonly complete: boolean;
}

export function vertexSampleSize({ space, series, maxLength }: Problem, { epsilon, delta, beta }: Sampling): number {
  return Math.ceil((2 ** space.power / epsilon + 1) * beta * space.longestOf(series) * Math.log(maxLength / delta));
}

export function drawVertices(
  problem: Problem,
  sampling: Sampling,
  remainder: Remainder,
  left: number,
): Drawn<Float64Array> {
  const { points, masses } = inputPointsOf(problem, remainder.weights);
  const drawn = distinctDraws(
    problem,
    masses,
    vertexSampleSize(problem, sampling),
    new Random(`${sampling.seed} ${left}`),
  );
  return { sample: problem.space.pick(points, drawn), complete: drawn.length === masses.length };
}

/** Cand1: all sequences of up to ℓ vertices from a sample of the remainder's points. */
export function vertexCandidates({ data }: KMedian, sampling: Sampling, evaluator: Evaluator): Candidates {
  const drawn = perRemainder((remainder, left) => {
    const { sample, complete } = drawVertices(data, sampling, remainder, left);
    return { vertices: new VertexSet(data.space, sample), complete };
  });
  return {
    areComplete: (remainder, left) => drawn(remainder, left).complete,
    branches(choice) {
      const search = new RegionSearch(evaluator, choice);
      const { vertices } = drawn(choice.remainder, choice.left);
      return Array.from({ length: data.maxLength }, (_, shorter) => search.root(vertices, shorter + 1));
    },
  };
}

export function sequenceSampleSize({ delta, beta }: Sampling): number {
  return Math.ceil(2 * beta * Math.log2(2 / delta));
}

/**
 * Draws from all sequences, and rejects those outside the remainder. Remainders then have most draws in common, so
 * that the number of different candidates, each of which costs a pass over the input, grows only slowly with n.
 */
export function drawSequences(
  problem: Problem,
  sampling: Sampling,
  remainder: Remainder,
  left: number,
): Drawn<number[]> {
  const { weights, members } = remainder;
  const rejections = sum(problem.weights) / massOf(remainder);
  const source = rejections <= weights.length ? problem.weights : weights;
  const random = new Random(`${sampling.seed} ${left}`);
  const draw = random.weighted(source);
  const drawn = new Set<number>();
  for (
    let wanted = sequenceSampleSize(sampling);
    wanted > 0 && drawn.size < members.length && !problem.work.exhausted;
  ) {
    const index = draw();
    problem.work.spend(DRAW);
    if (random.next() * source[index] >= weights[index]) continue;
    drawn.add(index);
    wanted--;
  }
  return { sample: [...drawn], complete: drawn.size === members.length };
}

/** Cand2: the simplifications of a sample of the remainder's sequences. */
export function simplificationCandidates(scheme: KMedian, sampling: Sampling): Candidates {
  const drawn = perRemainder((remainder, left) => drawSequences(scheme.data, sampling, remainder, left));
  return {
    areComplete: (remainder, left) => drawn(remainder, left).complete,
    branches: ({ remainder, left, take }) =>
      drawn(remainder, left).sample.flatMap((index) =>
        scheme.data.work.exhausted ? [] : take(scheme.simplificationOf(index)),
      ),
  };
}
