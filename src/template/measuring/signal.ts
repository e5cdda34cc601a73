// Readings as a function of time: each holds until the next, so uneven spacing and silence need no special care.
import { floats, floatsFrom } from '../../base/scratch';
import { clamp } from './quantiles';

export interface Signal {
  /** Reading after reading, `width` numbers each. */
  readonly values: Float64Array;
  readonly width: number;
  /** When each reading starts to hold, from 0, and then when the last one ends. In seconds, or else in samples. */
  readonly starts: Float64Array;
  readonly length: number;
}

/** With fewer readings, the first and the last are too large a part to doubt. */
const LEAST_TO_DOUBT_EDGES = 6;
const EDGE_SHARE = 0.02;
/** What usually shows in fewer readings may fall between them, or in a thermostat's pauses. */
export const SURE_READINGS = 2.5;

/** The last reading holds for one `step`. Without times, each holds for 1. */
export function signalOf(values: Float64Array, width: number, times?: Float64Array, step: number = 1): Signal {
  const count = values.length / width;
  const starts = floatsFrom(count + 1, (at) =>
    times ? (times[Math.min(at, count - 1)] - times[0]) / 1000 + (at === count ? step : 0) : at * step,
  );
  return { values, width, starts, length: starts[count] };
}

/** Brings a brief first or last reading within the range of the others: it is an inrush, or caught the switch. */
export function withoutOddEdges(signal: Signal, step: number): Signal {
  const { width, starts, length } = signal;
  const count = starts.length - 1;
  if (count < LEAST_TO_DOUBT_EDGES) return signal;
  const values = signal.values.slice();
  const edges = [0, count - 1].filter((at) => starts[at + 1] - starts[at] <= Math.max(1.5 * step, EDGE_SHARE * length));
  for (let channel = 0; channel < width; channel++) {
    let [least, most] = [Infinity, -Infinity];
    for (let at = width + channel; at < values.length - width; at += width) {
      least = Math.min(least, values[at]);
      most = Math.max(most, values[at]);
    }
    for (const edge of edges) values[edge * width + channel] = clamp(values[edge * width + channel], least, most);
  }
  return { ...signal, values };
}

/** The averages over `count` bins of `size` each. Past its end, the signal keeps its last value. */
export function binned(signal: Signal, count: number, size: number = signal.length / count): Float64Array {
  const { values, width, starts } = signal;
  const bins = floats(count * width);
  const last = starts.length - 2;
  for (let bin = 0, reading = 0; bin < count; bin++) {
    const [from, to] = [bin * size, (bin + 1) * size];
    while (reading < last && starts[reading + 1] <= from) reading++;
    // Summing differences keeps a plateau exact.
    const first = reading * width;
    for (let channel = 0; channel < width; channel++) bins[bin * width + channel] = values[first + channel];
    for (let next = reading + 1; next <= last && starts[next] < to; next++) {
      const share = ((next < last ? Math.min(starts[next + 1], to) : to) - starts[next]) / size;
      for (let channel = 0; channel < width; channel++)
        bins[bin * width + channel] += share * (values[next * width + channel] - values[first + channel]);
    }
  }
  return bins;
}

/** The index of the reading that holds at a position. */
export function readingAt({ starts }: Signal, position: number): number {
  let [low, high] = [0, starts.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One channel of the points from `from` up to `to`. */
export function channelOf(
  values: Float64Array,
  width: number,
  channel: number,
  from: number = 0,
  to: number = values.length / width,
): Float64Array {
  return floatsFrom(to - from, (at) => values[(from + at) * width + channel]);
}

/** The share of the time that a channel is above a level. */
export function shareAbove({ values, width, starts, length }: Signal, channel: number, level: number): number {
  let time = 0;
  for (let at = 0; at < starts.length - 1; at++)
    if (values[at * width + channel] > level) time += starts[at + 1] - starts[at];
  return time / length;
}

/** The lowest level that a channel keeps to for a share of the time. */
export function levelAt(signal: Signal, channel: number, share: number): number {
  const levels = channelOf(signal.values, signal.width, channel).sort();
  let [low, high] = [0, levels.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (shareAbove(signal, channel, levels[middle]) <= 1 - share) high = middle;
    else low = middle + 1;
  }
  return levels[low];
}
