import type { Random } from '../../base/random';
import type { Dataset, Fit } from '../../fit/dataset';
import { cheapest } from '../../fit/partition';
import { roughSketch } from '../../simplify/sketch';
import { drift } from './drift';
import { shrunk } from './shrink';

/** The best mean is seldom longer than this share of a sequence, and a shorter one is quicker. */
const START_SHARE = 0.6;
const SHORTEST_START = 16;

/** One start and no moves: about four passes over the sequences. */
export function fastMean(data: Dataset, random: Random): Fit {
  const { space, series, weights, maxLength } = data;
  const points = series[random.weighted(weights)()];
  const length = Math.round(Math.min(Math.max(SHORTEST_START, START_SHARE * space.lengthOf(points)), maxLength));
  const start = roughSketch(space, points, length);
  if (data.work.exhausted) return data.fit(start);
  const fit = data.fit(drift(data, start, random, { passes: 1.5, firstRate: 0.9 }));
  return fit.cost === 0 ? fit : cheapest([fit, data.fit(shrunk(data, fit, maxLength))]);
}
