import { Random } from '../base/random';
import type { Dataset, Fit } from '../fit/dataset';
import type { MeanSettings } from '../options/algorithm-settings';
import type { Claims, Guarantee } from '../proof/quality';
import type { SearchEnd } from './branching/branch-and-bound';
import { withEvaluator } from './branching/evaluator';
import { claimsAfter } from './claims';
import { searchExactly } from './mean/exact';
import { includeMeansOver, netVertices, sampledVertices } from './mean/mean-c';
import { MeanSearch } from './mean/mean-search';
import { gridCandidates, includeGrids } from './mean/med-appr';

/** Bounds over a sample, a net or a grid say nothing certain about other means, so only `exact` proves one. */
function runMethod(search: MeanSearch, settings: MeanSettings): SearchEnd & { readonly guarantee: Guarantee } {
  const { data } = search;
  const { method, power, epsilon, delta } = settings;
  if (method === 'exact') return { ...searchExactly(search), guarantee: { factor: 1, probability: 1 } };

  const random = new Random(settings.seed);
  if (method === 'grid') includeGrids(search, gridCandidates(data, settings, random));
  else
    includeMeansOver(search, method === 'net' ? netVertices(data, settings) : sampledVertices(data, settings, random));
  const factor = (method === 'grid' ? 1 : 2 ** power) + epsilon;
  return { ...search.run(), bound: 0, guarantee: { factor, probability: method === 'net' ? 1 : 1 - delta } };
}

/** The method's own best candidate if it ran to its end, and otherwise the better of its best so far and `auto`. */
export function paperMean(data: Dataset, settings: MeanSettings, auto: Fit): Claims & { readonly fit: Fit } {
  return withEvaluator(data, (evaluator) => {
    const search = new MeanSearch(data, evaluator, auto.center);
    const { finished, bound, guarantee } = runMethod(search, settings);
    const { candidate, cost } = search.incumbent;
    const fit = candidate && (finished || cost < auto.cost) ? data.fit(candidate) : auto;
    return { fit, ...claimsAfter(settings.method, finished ? guarantee : null), proven: bound };
  });
}
