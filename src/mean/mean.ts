import { NO_CLAIMS, qualityOf } from '../proof/quality';
import { Random } from '../random';
import type { Mean } from '../results';
import type { Sequence } from '../sequence/sequence';
import type { MeanSettings } from '../settings';
import { learnTemplate } from '../template/learn';
import { problemOf, withDataset } from './dataset';
import { assertMeanMethodFits } from './methods';
import { searchMean } from './search';

/** A sequence of at most `maxLength` vertices with a low sum of distances to the input, and a proof of how low. */
export function meanOf(sequences: readonly Sequence[], settings: MeanSettings): Mean {
  assertMeanMethodFits(settings);
  const problem = problemOf(sequences, settings);
  const fit = withDataset(problem, (data) => searchMean(data, new Random(settings.seed)));
  return {
    points: problem.space.toPoints(fit.center),
    ...qualityOf(problem, { ...NO_CLAIMS, cost: fit.cost, warpingCosts: fit.costs, centerCount: 1 }, settings.proof),
    template: learnTemplate(problem, fit, sequences, settings),
  };
}
