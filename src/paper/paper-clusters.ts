import type { Dataset } from '../fit/dataset';
import { cheapest, type Partition, partitionAt } from '../fit/partition';
import type { ClusterSettings } from '../options/algorithm-settings';
import type { Claims } from '../proof/quality';
import { branchAndBound } from './branching/branch-and-bound';
import { withEvaluator } from './branching/evaluator';
import { claimsAfter } from './claims';
import { type Sampling, simplificationCandidates, vertexCandidates } from './k-median/candidates';
import { type Candidates, KMedian } from './k-median/k-median';
import { lengthBound } from './mean/med-appr';

/** Until the last centre, the bounds are all much the same, so there is nothing to gain from keeping many open. */
const BREADTH = 0;

export function samplingFor({ epsilon, delta, beta, seed }: ClusterSettings, count: number): Sampling {
  return { epsilon, delta: delta / count, beta: beta ?? 4 * count, seed };
}

/** The method's own best centres if it ran to its end, and otherwise the better of its best so far and `auto`'s. */
export function paperClusters(
  data: Dataset,
  settings: ClusterSettings,
  count: number,
  auto: () => Partition,
): Claims & { readonly partition: Partition } {
  const { method, power, epsilon, delta } = settings;
  const sampling = samplingFor(settings, count);
  const scheme = new KMedian(data);
  const search = (candidates: Candidates): boolean =>
    branchAndBound([scheme.root(candidates, count)], scheme.incumbent, data.work, BREADTH).finished;
  const finished =
    method === 'sample'
      ? withEvaluator(data, (evaluator) => search(vertexCandidates(scheme, sampling, evaluator)))
      : search(simplificationCandidates(scheme, sampling));

  const candidateFactor =
    method === 'sample' ? 2 ** power + epsilon : 8 * data.space.root(lengthBound(data) * data.maxLength);
  const factor = (1 + (4 * count) / (sampling.beta - 2 * count)) * candidateFactor;
  const { candidate } = scheme.incumbent;
  const own = candidate ? [partitionAt(data, candidate)] : [];
  return {
    partition: finished ? own[0] : cheapest([auto(), ...own]),
    ...claimsAfter(method, finished ? { factor, probability: 1 - delta } : null),
  };
}
