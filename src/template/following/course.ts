import { integers } from '../../base/scratch';
import { sum } from '../../base/sum';
import { extentOf, type Model, modelOf, usualExtent } from '../measuring/model';
import type { Lens } from '../measuring/lens';
import { type Outline, stretchesOf } from '../measuring/outline';
import { clamp, median } from '../measuring/quantiles';
import { binned, signalOf, SURE_READINGS } from '../measuring/signal';
import { midlineOf, runsAbove, standsOut } from '../judging/stretches';
import { ENOUGH_SEQUENCES, type Template } from '../template';
import { hasOutlines } from '../template-points';

/** An example in bins of its course's size, so that a long one has more of them. */
export interface Guide {
  /** In single precision and without their levels, as a node may follow a thousand machines. */
  readonly features: Float32Array;
  readonly count: number;
  readonly extent: number;
  /** For each bin, the template's phase. */
  readonly phases: ArrayLike<number>;
}

type Draft = Omit<Guide, 'features'> & { readonly smooth: Float64Array };

/** The first rise of a channel, which every example has. Positions are in bins. */
export interface Rise {
  readonly channel: number;
  readonly line: number;
  readonly level: number;
  readonly earliest: number;
  readonly usual: number;
  readonly latest: number;
}

/** What following needs of a template. It is made once, and shared by all who follow it. */
export interface Course {
  /** Without the examples that have become guides. */
  readonly template: Template;
  readonly byTime: boolean;
  /** The usual length, in seconds or samples, and the spread of its logarithm. */
  readonly extent: number;
  readonly spread: number;
  /** What the last reading adds to a length. */
  readonly hold: number;
  readonly bins: number;
  /** Absent if a part of a sequence cannot be compared, and the clock is all there is to go by. */
  readonly lens?: Lens;
  readonly guides: readonly Guide[];
  readonly rises: readonly Rise[];
}

/** Nothing is followed bin by bin for more than this many usual lengths. */
export const LONGEST = 8;
const STRAGGLER_RANGES = 3;
/** For a template without norms. */
const LEAST_SPREAD = { many: 0.04, forOne: 0.13 };

function draftOf(model: Model, example: Outline, byTime: boolean): Draft {
  const { lens, bins } = model;
  const extent = extentOf(model, example, byTime);
  const count = clamp(Math.round((bins * extent) / usualExtent(model, byTime)), 1, LONGEST * bins);
  const smooth = lens.smoothed(binned(signalOf(example.bins, lens.width), count), bins);
  const phases = integers(count);
  stretchesOf(lens, model.layout, example).forEach(({ from }, phase) =>
    phases.fill(phase, Math.round((from * count) / bins)),
  );
  return { smooth, count, extent, phases };
}

/** They outlive any scratch memory, and share their buffers. */
function guidesOf(drafts: readonly Draft[], lens: Lens): Guide[] {
  const allPhases = new Uint16Array(sum(drafts.map(({ count }) => count)));
  const allFeatures = new Float32Array(allPhases.length * lens.width);
  let bins = 0;
  return drafts.map(({ smooth, count, extent, phases }) => {
    const [from, to] = [bins, (bins += count)];
    allFeatures.set(lens.features(smooth), from * lens.width);
    allPhases.set(phases, from);
    const features = allFeatures.subarray(from * lens.width, to * lens.width);
    return { features, count, extent, phases: allPhases.subarray(from, to) };
  });
}

/** The latest of the starts, but for one that is far behind all others: somebody paused that cycle. */
function latestOf(starts: readonly number[], { examples }: Template): number {
  const sorted = starts.toSorted((a, b) => b - a);
  const [last, next] = sorted;
  const isStraggler =
    starts.length > ENOUGH_SEQUENCES && last - next > STRAGGLER_RANGES * (next - sorted[sorted.length - 1] + 1);
  return isStraggler && !examples?.[starts.indexOf(last)].trusted ? next : last;
}

/** `reading` is the number of bins that one reading covers. */
function risesOf({ lens, template }: Model, drafts: readonly Draft[], reading: number): Rise[] {
  return lens.scales.flatMap((scale, channel) => {
    const all = drafts.map(({ smooth }) => lens.channel(smooth, channel));
    if (!all.every((levels) => standsOut(levels, scale))) return [];
    const line = median(all.map(midlineOf));
    const starts = all.map((levels) => runsAbove(levels, line).at(0)?.from ?? Infinity);
    const [earliest, latest] = [Math.min(...starts), latestOf(starts, template)];
    const held = median(all.map((levels) => levels.filter((each) => each >= line).length));
    if (latest === Infinity || held < SURE_READINGS * reading) return [];
    const level = median(all.map((levels) => median(levels.filter((each) => each >= line))));
    return [{ channel, line, level, earliest, usual: median(starts), latest }];
  });
}

function spreadOf({ norms, seconds, samples, count }: Template, byTime: boolean): number {
  if (norms) return ((byTime && norms.seconds) || norms.samples).spread;
  const { mean, spread } = (byTime && seconds) || samples;
  const widened = (spread / (mean || 1)) * Math.sqrt((count + 1) / Math.max(count - 1, 1));
  return Math.max(widened, LEAST_SPREAD.many, LEAST_SPREAD.forOne / Math.sqrt(count));
}

export function courseOfModel(model: Model, byTime: boolean): Course {
  const { template, lens, bins, examples, step } = model;
  const drafts = examples.map((example) => draftOf(model, example, byTime));
  const [extent, spread] = [usualExtent(model, byTime), spreadOf(template, byTime)];
  return {
    template: { ...template, examples: undefined },
    byTime,
    extent,
    spread,
    hold: byTime ? (step ?? 0) : 0,
    bins,
    lens,
    guides: guidesOf(drafts, lens),
    rises: risesOf(model, drafts, (((byTime && step) || 1) * bins) / extent),
  };
}

function prepared(template: Template, byTime: boolean): Course {
  const { options, seconds, samples } = template;
  // Normalizing takes the whole sequence.
  if (hasOutlines(options.metric) && options.normalize === 'none') return courseOfModel(modelOf(template), byTime);
  const extent = ((byTime && seconds) || samples).mean || 1;
  return { template, byTime, extent, spread: spreadOf(template, byTime), hold: 0, bins: 1, guides: [], rises: [] };
}

const courses = { byTime: new WeakMap<Template, Course>(), bySamples: new WeakMap<Template, Course>() };

/** Goes by time if both the readings and the template have times. */
export function courseOf(template: Template, hasTimes: boolean): Course {
  const { norms, seconds } = template;
  const byTime = hasTimes && (norms ? norms.step !== null : !!seconds?.mean);
  const known = byTime ? courses.byTime : courses.bySamples;
  const course = known.get(template) ?? prepared(template, byTime);
  known.set(template, course);
  return course;
}
