// The sequences to learn from, and how to look at them.
import { Work } from '../../base/work';
import type { LearnSettings } from '../../options/algorithm-settings';
import { lengthOf, type Point, pointAt, secondsOf, type Sequence } from '../../sequence/sequence';
import { HIGHEST_SHARE, keyOfState, Lens } from '../measuring/lens';
import { normalizedAs, scaleBetween, STATE_SCALE } from '../measuring/model';
import { type Cycle, cycleOf, MOST_BINS, signalFor, topsOf } from '../measuring/outline';
import { clamp, median, quantile, spreadOut } from '../measuring/quantiles';
import { levelAt, shareAbove, type Signal } from '../measuring/signal';
import { ENOUGH_SEQUENCES, type Template } from '../template';

/** One of the sequences to learn from. */
export interface PastCycle extends Cycle {
  readonly index: number;
  /** It has to stay in its group, whose limits must make room for it. */
  readonly trusted: boolean;
}

export interface History {
  readonly settings: LearnSettings;
  readonly options: Template['options'];
  readonly work: Work;
  readonly lens: Lens;
  readonly step: number | null;
  readonly cycles: readonly PastCycle[];
}

/** Enough to tell the readings' pace and scale. */
const MOST_SURVEYED = 64;
/** Keeps a template of states small. Rarer states count as one. */
const MOST_STATES = 15;
/** Readings come evenly if this share of their gaps is within `EVEN.slack` of the median. */
const EVEN = { share: 0.6, slack: 0.3 };
/** A channel far from zero is seen against this many times what it varies by, between sequences and between readings. */
const SIZE_IN_VARIATIONS = 100;
/** The top lies well within the time spent near it, so that a fridge's lamp is not taken for its compressor. */
const TOP = { near: 0.7, ofTimeThere: 1 / 3, leastShare: 0.7 };

/** The time between readings. Where they come only on change, long gaps are no measure of how finely they could. */
function stepOf(sequences: readonly Sequence[]): number | null {
  const timed = sequences.flatMap(({ times }) => (times ? [times] : []));
  if (timed.length < sequences.length) return null;
  const surveyed = spreadOut(timed, MOST_SURVEYED);
  const gaps = surveyed
    .flatMap((times) =>
      spreadOut(
        Array.from(times.subarray(1), (time, at) => (time - times[at]) / 1000),
        MOST_BINS,
      ),
    )
    .filter((gap) => gap > 0);
  if (gaps.length === 0) return null;
  const usual = median(gaps);
  if (gaps.filter((gap) => Math.abs(gap / usual - 1) <= EVEN.slack).length >= EVEN.share * gaps.length) return usual;
  return Math.min(quantile(gaps, 0.1), median(surveyed.map(secondsOf)) / MOST_BINS || Infinity);
}

function lensOfStates(sequences: readonly Sequence[]): Lens {
  const seen = new Map<string, { point: Point; share: number }>();
  for (const sequence of sequences) {
    for (let at = 0, count = lengthOf(sequence); at < count; at++) {
      const point = pointAt(sequence, at);
      const entry = seen.get(keyOfState(point)) ?? { point, share: 0 };
      entry.share += 1 / count;
      seen.set(keyOfState(point), entry);
    }
  }
  const commonest = [...seen.values()].sort((a, b) => b.share - a.share).slice(0, MOST_STATES);
  return new Lens({ states: commonest.map(({ point }) => point), scales: [...commonest, null].map(() => STATE_SCALE) });
}

/** The usual change from one reading to the next while a channel is at `least` or above. Repeats do not count. */
export function noiseOf({ values, width }: Signal, channel: number, least: number = -Infinity): number {
  const changes: number[] = [];
  for (let at = channel + width; at < values.length; at += width) {
    const [before, now] = [values[at - width], values[at]];
    if (before !== now && before >= least && now >= least) changes.push(Math.abs(now - before));
  }
  return changes.length > 0 ? median(changes) : 0;
}

function lensOfNumbers(sequences: readonly Sequence[], step: number | null): Lens {
  const plain = new Lens({ scales: Array.from({ length: sequences[0].dimension }, () => STATE_SCALE) });
  const all = spreadOut(sequences, MOST_SURVEYED).map((sequence) => signalFor(plain, sequence, step));
  // Blips may be many, and say nothing of the scale.
  const long = quantile(
    all.map(({ length }) => length),
    0.75,
  );
  const signals = all.filter(({ length }) => length >= long / 10);
  const tops = signals.map((signal) => topsOf(plain, signal));
  const scales = plain.scales.map((_, channel) => {
    const highs = tops.map((top) => top[channel]);
    const [low, high] = [median(signals.map((signal) => levelAt(signal, channel, 0.02))), quantile(highs, 0.75)];
    const variation = high - quantile(highs, 0.25) + median(signals.map((signal) => noiseOf(signal, channel)));
    const isKnown = signals.length >= ENOUGH_SEQUENCES && variation > 0;
    return scaleBetween(low, high, isKnown ? SIZE_IN_VARIATIONS * variation : Infinity);
  });
  const highShares = signals.flatMap((signal, at) =>
    scales.map(({ origin }, channel) => shareAbove(signal, channel, origin + TOP.near * (tops[at][channel] - origin))),
  );
  return new Lens({
    scales,
    topShare: clamp(1 - TOP.ofTimeThere * quantile(highShares, 0.2), TOP.leastShare, HIGHEST_SHARE),
  });
}

/** A bin for each reading of the longer sequences, up to the most. */
function binsFor(lengths: readonly number[], step: number | null): number {
  return clamp(Math.round(quantile(lengths, 0.75) / (step ?? 1)), 1, MOST_BINS);
}

export function historyOf(given: readonly Sequence[], settings: LearnSettings, options: Template['options']): History {
  const sequences = given.map((sequence) => normalizedAs(options.normalize, sequence));
  const step = stepOf(sequences);
  const lens = options.metric === 'discrete' ? lensOfStates(sequences) : lensOfNumbers(sequences, step);
  const lengths = sequences.map((sequence) =>
    step && sequence.times ? secondsOf(sequence.times) + step : lengthOf(sequence),
  );
  const bins = binsFor(lengths, step);
  const cycles = sequences.map((sequence, index) => ({
    ...cycleOf(lens, sequence, step, bins),
    index,
    trusted: false,
  }));
  return { settings, options, work: new Work(settings), lens, step, cycles };
}

/** The cycles of one programme, in as many bins as suit it. */
export function inOwnBins({ lens, step }: History, cycles: readonly PastCycle[]): readonly PastCycle[] {
  const bins = binsFor(
    cycles.map(({ signal }) => signal.length),
    step,
  );
  return cycles.map((cycle) =>
    cycle.bins.length === bins * lens.width ? cycle : { ...cycle, ...cycleOf(lens, cycle.sequence, step, bins) },
  );
}
