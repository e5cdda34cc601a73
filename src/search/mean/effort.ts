// The method `auto` for a mean, at each setting of `effort`.
import { Random } from '../../base/random';
import type { Dataset, Fit } from '../../fit/dataset';
import { drafted } from '../../fit/draft';
import { isSolvablePair, pairOptimum } from '../../fit/pair-optimum';
import { cheapest } from '../../fit/partition';
import type { SearchSettings } from '../../options/algorithm-settings';
import { PAIR_MARGIN } from '../../proof/free-pair';
import { fastMean } from './fast';
import { LONG_EFFORT, searchMean } from './search-mean';

const FRESH_SEARCHES = 16;
/** About a second. */
const MOST_PAIR_CELLS = 1e9;

function bestMean(data: Dataset, random: Random): Fit {
  let found = searchMean(data, random);
  const worthGoingOn = (): boolean => found.cost > 0 && !data.work.exhausted;
  for (let search = 1; search < FRESH_SEARCHES && worthGoingOn(); search++)
    found = cheapest([found, searchMean(data, random)]);
  return worthGoingOn() ? cheapest([found, searchMean(data, random, LONG_EFFORT, found.center)]) : found;
}

function draftedMean(data: Dataset, search: (on: Dataset) => Fit): Fit {
  return drafted(data, { run: search, measure: ({ center }, convert) => data.fit(convert(center)), costDecides: true });
}

/** `proven` is a lower bound, where the search has found one. "best" never costs more than "normal" with its seed. */
export function meanWithEffort(
  data: Dataset,
  { effort, seed }: Pick<SearchSettings, 'effort' | 'seed'>,
): { readonly fit: Fit; readonly proven: number } {
  const search = effort === 'fast' ? fastMean : searchMean;
  const first = draftedMean(data, (on) => search(on, new Random(seed)));
  if (effort !== 'best') return { fit: first, proven: 0 };

  const further = draftedMean(data, (on) => bestMean(on, new Random(`${seed} best`)));
  const fit = cheapest([first, further]);
  const optimum = isSolvablePair(data) && fit.cost > 0 ? pairOptimum(data, fit.cost, MOST_PAIR_CELLS) : undefined;
  return {
    fit: optimum?.center ? cheapest([fit, data.fit(optimum.center)]) : fit,
    proven: (optimum?.cost ?? 0) * PAIR_MARGIN,
  };
}
