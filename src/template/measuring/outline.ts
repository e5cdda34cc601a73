import { average } from '../../base/sum';
import { lengthOf, secondsOf, type Sequence } from '../../sequence/sequence';
import type { Lens } from './lens';
import { pacedWarping } from './paced';
import { median } from './quantiles';
import { binned, levelAt, type Signal, signalOf, withoutOddEdges } from './signal';

/** Few enough to average flicker away, and enough to show a rinse. */
export const MOST_BINS = 96;

/** A sequence in even bins, whatever its length. */
export interface Outline {
  readonly bins: Float64Array;
  /** The bins without flicker, and their features. */
  readonly smooth: Float64Array;
  readonly features: Float64Array;
  readonly samples: number;
  readonly seconds: number | null;
}

/** A sequence with what is measured on its readings themselves. */
export interface Cycle extends Outline {
  readonly sequence: Sequence;
  readonly signal: Signal;
  readonly top: readonly number[];
  readonly average: readonly number[];
}

export function outlineOf(lens: Lens, bins: Float64Array, samples: number, seconds: number | null): Outline {
  const smooth = lens.smoothed(bins);
  return { bins, smooth, features: lens.features(smooth), samples, seconds };
}

/** Goes by time if there is a `step` and the sequence has times. */
export function signalFor(lens: Lens, sequence: Sequence, step: number | null): Signal {
  const times = step === null ? undefined : sequence.times;
  const hold = (times && step) ?? 1;
  return withoutOddEdges(signalOf(lens.encoded(sequence), lens.width, times, hold), hold);
}

export function topsOf(lens: Lens, signal: Signal): number[] {
  return lens.states ? [] : lens.scales.map((_, channel) => levelAt(signal, channel, lens.topShare));
}

export function cycleOf(lens: Lens, sequence: Sequence, step: number | null, count: number): Cycle {
  const signal = signalFor(lens, sequence, step);
  const seconds = step !== null && sequence.times ? secondsOf(sequence.times) : null;
  const outline = outlineOf(lens, binned(signal, count), lengthOf(sequence), seconds);
  const averages = lens.scales.map((_, channel) => average(lens.channel(outline.bins, channel)));
  return { ...outline, sequence, signal, top: topsOf(lens, signal), average: averages };
}

/** What an outline does in one phase. */
export interface Stretch {
  /** Its bins, `to` exclusive. Neighbours may share one. */
  readonly from: number;
  readonly to: number;
  /** For each channel, the median. */
  readonly level: number[];
}

/** Phases as they usually lie: the features of each, and its number of bins. */
export interface Layout {
  readonly features: Float64Array;
  readonly bins: readonly number[];
}

/** Finds the phases in an outline. */
export function stretchesOf(lens: Lens, layout: Layout, { smooth, features }: Outline): Stretch[] {
  const held = lens.absolute.pick(
    layout.features,
    layout.bins.flatMap((count, phase) => Array<number>(count).fill(phase)),
  );
  const ranges = pacedWarping(lens.absolute, held, features);
  let row = 0;
  return layout.bins.map((count) => {
    const [from, to] = [ranges[2 * row], ranges[2 * (row += count) - 1] + 1];
    return { from, to, level: lens.scales.map((_, channel) => median(lens.channel(smooth, channel, from, to))) };
  });
}
