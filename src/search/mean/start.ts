import type { Random } from '../../base/random';
import type { Dataset, Fit } from '../../fit/dataset';
import { roughSketch } from '../../simplify/sketch';
import { drift } from './drift';
import { byRegrouping, byRemoval } from './moves';

/** The best mean is often much shorter than the sequences, so a start takes at most this share of their length. */
const SHARE = { long: 0.7, short: 0.3 };
const SHORTEST = 8;
/** A long start has this many times `maxLength` vertices, and a random few more, so that no two are alike. */
const OVERLENGTH = 1.2;
const MOST_EXTRA = 7;

/**
 * A centre from one sequence. A long one has too many vertices at first, and shrinks to what all sequences have a use
 * for. Undefined if it costs `toBeat` even before.
 */
export function startFrom(
  data: Dataset,
  index: number,
  isLong: boolean,
  random: Random,
  toBeat: number,
): Fit | undefined {
  const { space, maxLength } = data;
  const points = data.series[index];
  const wanted = Math.max(SHORTEST, (isLong ? SHARE.long : SHARE.short) * space.lengthOf(points));
  const limit = isLong ? OVERLENGTH * maxLength + random.next() * Math.min(MOST_EXTRA, maxLength) : maxLength;
  const sketched = roughSketch(space, points, Math.round(Math.min(wanted, limit)));
  const fit = data.fit(drift(data, sketched, random, { passes: 0.7, firstRate: 0.9 }));
  if (fit.masses.length <= maxLength) return fit;
  const shorten = random.next() < 0.5 ? byRegrouping : byRemoval;
  return fit.cost < toBeat ? data.fit(shorten(data, fit)) : undefined;
}
