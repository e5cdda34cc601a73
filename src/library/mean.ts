import { paperMean } from '../paper/paper-mean';
import { type Claims, NO_CLAIMS, qualityOf } from '../proof/quality';
import { Random } from '../base/random';
import type { Mean } from '../results';
import type { Sequence } from '../sequence/sequence';
import type { MeanSettings } from '../options/algorithm-settings';
import { learnTemplate } from '../template/learning/describe-center';
import { type Dataset, type Fit, forFallback, withDataset } from '../fit/dataset';
import { drafted } from '../fit/draft';
import { problemOf } from '../fit/problem';
import { assertMeanMethodFits } from '../options/mean-methods';
import { searchMean } from '../search/mean/search-mean';

function autoMean(data: Dataset, { seed }: MeanSettings): Fit {
  return drafted(data, {
    run: (on) => searchMean(on, new Random(seed)),
    measure: ({ center }, convert) => data.fit(convert(center)),
    costDecides: true,
  });
}

/** A sequence of at most `maxLength` vertices with a low sum of distances to the input, and a proof of how low. */
export function meanOf(sequences: readonly Sequence[], settings: MeanSettings): Mean {
  const isAuto = settings.method === 'auto';
  const problem = problemOf(sequences, settings);
  assertMeanMethodFits({ ...settings, metric: settings.metric ?? problem.space.metric });
  const search = (data: Dataset): Claims & { readonly fit: Fit } => {
    const auto = autoMean(isAuto ? data : forFallback(data), settings);
    return isAuto ? { ...NO_CLAIMS, fit: auto } : paperMean(data, settings, auto);
  };
  const { fit, ...claims } = withDataset(problem, search, isAuto ? 0 : problem.maxLength);
  return {
    points: problem.space.toPoints(fit.center),
    ...qualityOf(problem, { ...claims, cost: fit.cost, warpingCosts: fit.costs, centerCount: 1 }, settings.proof),
    template: learnTemplate(problem, fit, sequences, settings),
  };
}
