// Whether a cycle is its programme gone wrong, or something else. Each mishap is undone in turn: if the cycle then is
// like an example, and keeps its pace, that mishap is the cause. Another programme differs in more than one way.
import { floats } from '../../base/scratch';
import { average } from '../../base/sum';
import { extentOf, type Model, usualExtent } from '../measuring/model';
import type { Cycle, Outline } from '../measuring/outline';
import { clamp, indexOfLeast, indexOfMost, leastBy, median, quantile } from '../measuring/quantiles';
import { binned } from '../measuring/signal';
import type { Finding, Span } from './finding';
import { midlineOf, type Run, runsAbove, standsOut } from './stretches';

export interface Mishap {
  readonly finding: Omit<Finding, 'score'>;
  /** The distance to the example that is left once it is undone. */
  readonly rest: number;
}

/** How far an undone cycle may warp, as a share of the bins. */
const BAND_SHARE = 0.06;
/** What may be left: a multiple of the distance between examples, and a little more. */
const TOLERANCE = { times: 2, plus: 0.02, withOneExample: 0.06 };
/** By the ratio of the cycle's length to the usual one. */
const RATIO = { blip: 0.05, cut: 0.85, stuck: 1.4, leastWhole: 0.7, mostWeak: 1.6, mostMissing: 3 };
/** A hang of more than this many cycles is looked at in wider bins. */
const MOST_STRETCH = 16;

class Examination {
  private readonly byTime: boolean;
  private readonly band: number;
  private readonly size: number;
  private readonly lengths: Pick<Finding, 'value' | 'usual'>;
  readonly ratio: number;

  constructor(
    private readonly model: Model,
    private readonly cycle: Cycle,
  ) {
    this.byTime = cycle.seconds !== null;
    this.band = Math.ceil(BAND_SHARE * model.bins);
    this.size = cycle.signal.length / model.bins;
    const usual = usualExtent(model, this.byTime);
    this.ratio = cycle.signal.length / usual;
    this.lengths = { value: cycle.seconds ?? cycle.samples, usual: usual - (this.byTime ? (model.step ?? 0) : 0) };
  }

  tolerance(): number {
    const { examples } = this.model;
    if (examples.length === 1) return TOLERANCE.withOneExample;
    const nearest = examples.map((a) =>
      Math.min(...examples.map((b) => (a === b ? Infinity : this.rest(a.features, b)))),
    );
    return TOLERANCE.times * median(nearest) + TOLERANCE.plus;
  }

  private rest(features: Float64Array, example: Pick<Outline, 'features'>): number {
    return this.model.lens.distance(features, example.features, this.band);
  }

  /** The cycle in bins as long as the example's. */
  private atPaceOf(example: Outline): { count: number; smooth: Float64Array; features: Float64Array } {
    const { lens, bins } = this.model;
    const ratio = this.cycle.signal.length / extentOf(this.model, example, this.byTime);
    const count = clamp(Math.round(ratio * bins), 1, MOST_STRETCH * bins);
    const smooth = lens.smoothed(binned(this.cycle.signal, count), bins);
    return { count, smooth, features: lens.features(smooth) };
  }

  cut(example: Outline): Mishap {
    const { features } = this.atPaceOf(example);
    const rest = this.rest(features, { features: example.features.subarray(0, features.length) });
    const span: Span = [this.lengths.value, Math.max(this.lengths.value, this.lengths.usual)];
    return {
      finding: { about: 'cut', ...this.lengths, span },
      rest: this.ratio < RATIO.blip ? 0 : rest,
    };
  }

  /** Takes out the steady stretch without which the rest lies best on the example. */
  stuck(example: Outline): Mishap | undefined {
    const { lens, bins } = this.model;
    const { width, absolute } = lens;
    const { count, smooth, features } = this.atPaceOf(example);
    const extra = count - bins;
    if (extra <= 0) return undefined;
    const levelFrom = (values: Float64Array, from: number): Float64Array =>
      Float64Array.from(lens.scales, (_, channel) => average(lens.channel(values, channel, from, from + extra)));
    const unrest = (from: number): number => {
      const level = levelFrom(features, from);
      let total = 0;
      for (let at = from; at < from + extra; at++) total += absolute.distance(features, at, level, 0);
      return total;
    };
    const costs = floats(bins + 1);
    for (let from = 0, shift = 0; from <= bins; from++) {
      costs[from] = shift + unrest(from);
      if (from < bins)
        shift +=
          absolute.distance(features, from, example.features, from) -
          absolute.distance(features, from + extra, example.features, from);
    }
    const from = indexOfLeast(costs);
    const spliced = features.slice(extra * width);
    spliced.set(features.subarray(0, from * width));
    const level = levelFrom(smooth, from);
    const size = this.cycle.signal.length / count;
    const heldAt = lens.states ? indexOfMost(level) : level[0];
    return {
      finding: { about: 'stuck', ...this.lengths, span: [from * size, (from + extra) * size], heldAt },
      rest: Math.max(this.rest(spliced, example), unrest(from) / extra),
    };
  }

  /** Scales each channel back to the example's top, or to its average. */
  scaled(example: Outline, channel: number, by: (levels: Float64Array) => number): Mishap | undefined {
    const { lens } = this.model;
    const { smooth } = this.cycle;
    const gains = lens.scales.map(
      ({ origin }, at) => (by(lens.channel(smooth, at)) - origin) / (by(lens.channel(example.smooth, at)) - origin),
    );
    if (!gains.every((gain) => gain > 0 && gain < Infinity)) return undefined;
    const undone = smooth.map((value, at) => {
      const { origin } = lens.scales[at % lens.width];
      return origin + (value - origin) / gains[at % lens.width];
    });
    const levels = lens.channel(smooth, channel);
    const { origin } = lens.scales[channel];
    const line = Math.min(origin + (quantile(levels, 0.98) - origin) * 0.7, quantile(levels, 0.98));
    const run = leastBy(runsAbove(levels, line), ({ from, to }) => from - to);
    const value = median(levels.subarray(run.from, run.to).filter((level) => level >= line));
    const usual = origin + (value - origin) / gains[channel];
    return {
      finding: { about: 'level', channel, value, usual, span: this.spanOf(run, this.size) },
      rest: this.rest(lens.features(undone), example),
    };
  }

  /** Puts in those of the example's high runs of which the cycle has no trace. */
  missing(example: Outline, channel: number): Mishap | undefined {
    const { lens } = this.model;
    const [levels, expected] = [this.cycle, example].map(({ smooth }) => lens.channel(smooth, channel));
    const line = midlineOf(expected);
    if (!standsOut(expected, lens.scales[channel])) return undefined;
    const around = ({ from, to }: Run, by: number): [number, number] => [Math.max(from - by, 0), to + by];
    const gone = runsAbove(expected, line).filter((run) =>
      levels.subarray(...around(run, this.band)).every((level) => level < line),
    );
    if (gone.length === 0) return undefined;
    const undone = this.cycle.features.slice();
    for (const [from, to] of gone.map((run) => around(run, 1)))
      undone.set(example.features.subarray(from * lens.width, to * lens.width), from * lens.width);
    const [run] = gone;
    const value = median(levels.subarray(run.from, run.to));
    const usual = median(expected.subarray(run.from, run.to).filter((level) => level >= line));
    const size = Math.min(extentOf(this.model, example, this.byTime) / this.model.bins, this.size);
    // A machine that waits in vain for its heater loses its pace, so it need not keep to the band.
    const rest = levels.every((level) => level < line)
      ? lens.distance(undone, example.features)
      : this.rest(undone, example);
    return { finding: { about: 'missing', channel, value, usual, span: this.spanOf(run, size) }, rest };
  }

  private spanOf({ from, to }: Run, size: number): Span {
    return [from * size, to * size];
  }
}

/** The one mishap that explains `faults`, which are the findings over the limit, if there is one. */
export function mishapOf(model: Model, cycle: Cycle, faults: readonly Finding[]): Mishap | undefined {
  const examination = new Examination(model, cycle);
  const { ratio } = examination;
  const { lens } = model;
  const lengthFits = !faults.some(({ about }) => about === 'length');
  const isWhole = (most: number): boolean => lengthFits || (ratio > RATIO.leastWhole && ratio < most);
  const offChannel = lens.states ? undefined : faults.find(({ channel }) => channel !== undefined)?.channel;
  const tops = (levels: Float64Array): number => quantile(levels, 0.98);

  const mishaps = model.examples
    .flatMap((example) => [
      ratio < RATIO.cut && examination.cut(example),
      ratio > RATIO.stuck && examination.stuck(example),
      ...(isWhole(RATIO.mostMissing) ? lens.scales.map((_, channel) => examination.missing(example, channel)) : []),
      ...(offChannel !== undefined && isWhole(RATIO.mostWeak) ? [tops, average] : []).map((by) => {
        const mishap = examination.scaled(example, offChannel ?? 0, by);
        return mishap && explainsLevel(mishap, faults) && mishap;
      }),
    ])
    .filter((mishap) => !!mishap);
  if (mishaps.length === 0) return undefined;
  const best = leastBy(mishaps, ({ rest }) => rest);
  return best.rest <= examination.tolerance() ? best : undefined;
}

/** Scaling by next to nothing explains nothing: the channel's top, or a flat one's average, must be off as well. */
function explainsLevel({ finding }: Mishap, faults: readonly Finding[]): boolean {
  const change = finding.value - finding.usual;
  return faults.some(({ channel, value, usual }) => {
    const share = change / (value - usual);
    return channel === finding.channel && share > 0.5 && share < 2;
  });
}
