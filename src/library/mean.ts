import { withScratch } from '../base/scratch';
import { type Dataset, type Fit, forFallback, withDataset } from '../fit/dataset';
import { problemOf } from '../fit/problem';
import { assertTrustedCost } from '../fit/trusted-cost';
import type { MeanSettings, SearchExtras } from '../options/algorithm-settings';
import { meanOptions } from '../options/algorithms';
import { assertMeanMethodFits } from '../options/mean-methods';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import { paperMean } from '../paper/paper-mean';
import { type Claims, type Quality, qualityOf } from '../proof/quality';
import { meanWithEffort } from '../search/mean/effort';
import type { Points, Sequence, State } from '../sequence/sequence';
import { learnTemplate } from '../template/learning/describe-center';
import { notesOnTrips } from '../template/routes/learning/unlike-trips';
import type { Template } from '../template/template';
import { readAll, type ReadOptions } from './reading';

export interface Mean<Value extends State = State> extends Quality {
  points: Points<Value>;
  template: Template<Value>;
}

/** A sequence of at most `maxLength` vertices with a low sum of distances to the input, and a proof of how low. */
export function meanOf(sequences: readonly Sequence[], settings: MeanSettings): Mean {
  const isAuto = settings.method === 'auto';
  const problem = problemOf(sequences, settings);
  if (!isAuto) assertMeanMethodFits({ ...settings, metric: settings.metric ?? problem.space.metric });
  const search = (data: Dataset): Claims & { readonly fit: Fit } => {
    const auto = meanWithEffort(isAuto ? data : forFallback(data), settings);
    const found = isAuto ? { guarantee: null, notes: [], ...auto } : paperMean(data, settings, auto.fit);
    assertTrustedCost(data, [found.fit]);
    return found;
  };
  const { fit, guarantee, proven, notes } = withDataset(problem, search, isAuto ? 0 : problem.maxLength);
  const told = problem.space.metric === 'haversine' ? [...notes, ...notesOnTrips(sequences)] : notes;
  const outcome = { guarantee, proven, notes: told, cost: fit.cost, warpingCosts: fit.costs, centerCount: 1, fit };
  return {
    points: problem.space.toPoints(fit.center),
    ...qualityOf(problem, outcome, settings),
    template: learnTemplate(problem, fit, sequences, settings),
  };
}

export type MeanOptions = ReadOptions & Partial<Resolved<typeof meanOptions>> & SearchExtras;

const resolveMean = resolverFor({ ...readingOptions, ...meanOptions });

/**
 * A sequence of at most `maxLength` vertices that is near to all of `sequences`, with a proof of its quality.
 * With the method `auto`, O(nmℓ) time.
 * @example mean([[0, 0, 4], [2, 6, 6, 6]], { maxLength: 2 }).points // [0.667, 5.5]
 */
export function mean<Value extends State = number>(sequences: readonly unknown[], options?: MeanOptions): Mean<Value> {
  const settings = resolveMean(options);
  const { weights, onProgress, signal } = options ?? {};
  return withScratch(() =>
    meanOf(readAll(sequences, settings), { weights, onProgress, signal, ...settings }),
  ) as Mean<Value>;
}
