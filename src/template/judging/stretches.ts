// Where in an outline something happens.
import { integers } from '../../base/scratch';
import { pairOf, traceWarping } from '../../kernel';
import type { Lens } from '../measuring/lens';
import type { Outline } from '../measuring/outline';
import { median, quantile } from '../measuring/quantiles';
import type { Scale } from '../template';

/** Bins, `to` exclusive. */
export interface Run {
  from: number;
  to: number;
}

/** A pause of this share of the bins does not end a run: a thermostat clicks off and on. */
const PAUSE_SHARE = 0.05;

const LEAST_RISE = 0.3;

/** Halfway between a channel's low and high levels. */
export const midlineOf = (levels: Float64Array): number => (quantile(levels, 0.05) + quantile(levels, 0.98)) / 2;

/** Whether the high level is a thing of its own, such as a heater, which could be missing. */
export const standsOut = (levels: Float64Array, { size }: Scale): boolean =>
  quantile(levels, 0.98) - quantile(levels, 0.05) >= LEAST_RISE * size;

export function runsAbove(levels: Float64Array, line: number): Run[] {
  const runs: Run[] = [];
  levels.forEach((level, at) => {
    if (level < line) return;
    const last = runs.at(-1);
    if (last && at - last.to <= PAUSE_SHARE * levels.length) last.to = at + 1;
    else runs.push({ from: at, to: at + 1 });
  });
  return runs;
}

/** Where a channel is most unlike an example's. */
export interface Difference extends Run {
  readonly channel: number;
  readonly value: number;
  readonly usual: number;
}

type Shape = Pick<Outline, 'smooth' | 'features'>;

/** The run with the largest sum of differences of one sign, beyond their average, once the two are warped. */
export function largestDifference(lens: Lens, seen: Shape, example: Shape, band?: number): Difference {
  const { width } = lens;
  const count = seen.features.length / width;
  const ranges = integers(2 * count);
  traceWarping(pairOf(lens.absolute, seen.features, example.features, band), ranges);
  const partners = Array.from({ length: count }, (_, at) => (ranges[2 * at] + ranges[2 * at + 1]) >> 1);
  let best = { total: -Infinity, channel: 0, from: 0, to: 1 };
  for (let channel = 0; channel < width; channel++) {
    const gaps = partners.map(
      (other, at) => seen.features[at * width + channel] - example.features[other * width + channel],
    );
    const usual = gaps.reduce((total, gap) => total + Math.abs(gap), 0) / count / 2;
    // Among states, what it was tells more than what it was not.
    for (const sign of lens.states ? [1] : [1, -1]) {
      for (let at = 0, from = 0, total = 0; at < count; at++) {
        if (total <= 0) [from, total] = [at, 0];
        total += sign * gaps[at] - usual;
        if (total > best.total) best = { total, channel, from, to: at + 1 };
      }
    }
  }
  const { channel, from, to } = best;
  const usual = median(partners.slice(from, to).map((other) => example.smooth[other * width + channel]));
  return { channel, from, to, value: median(lens.channel(seen.smooth, channel, from, to)), usual };
}
