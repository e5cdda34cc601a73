import type { Random } from '../../base/random';
import type { Dataset, Fit } from '../../fit/dataset';
import { searchMean } from './search-mean';

export function fastMean(data: Dataset, random: Random): Fit {
  return searchMean(data, random, { starts: 1, moves: 0, patience: 0 });
}
