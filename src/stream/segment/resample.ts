import { eastwards } from '../../input/fields/samples';
import type { Sequence } from '../../sequence/sequence';

/**
 * Averages into even bins from the first reading on. A bin with no reading holds the last one before it, as a sensor
 * that reports only changes means it. States cannot be averaged, so a bin has its last.
 */
export function resample(sequence: Sequence, times: Float64Array, step: number, discrete: boolean): Sequence {
  const { values, dimension, geographic } = sequence;
  const binOf = (index: number): number => Math.floor((times[index] - times[0]) / step);
  const bins = binOf(times.length - 1) + 1;
  const averages = new Float64Array(bins * dimension);
  for (let bin = 0, end = 0; bin < bins; bin++) {
    const first = end;
    while (end < times.length && binOf(end) === bin) end++;
    for (let channel = 0; channel < dimension; channel++) {
      const isLongitude = geographic && channel === 1;
      const last = values[(end - 1) * dimension + channel];
      // A running average, which cannot overflow.
      let average = last;
      for (let index = first; index < end && !discrete; index++) {
        const read = values[index * dimension + channel];
        const value = isLongitude ? last + eastwards(last, read) : read;
        const count = index - first + 1;
        average = count === 1 ? value : average + (value / count - average / count);
      }
      averages[bin * dimension + channel] = isLongitude ? eastwards(0, average) : average;
    }
  }
  return { ...sequence, values: averages, times: new Float64Array(bins).map((_, bin) => times[0] + bin * step) };
}

/** The same bins, but each reading counts for as long as it holds, so that uneven readings keep their energy. */
export function resampleHeld(sequence: Sequence, times: Float64Array, step: number, discrete: boolean): Sequence {
  const counted = resample(sequence, times, step, true);
  if (discrete || sequence.geographic) return counted;
  const { values, dimension } = sequence;
  const averages = counted.values;
  const seconds = new Float64Array(averages.length / dimension);
  for (let index = 0; index + 1 < times.length; index++) {
    const [from, to] = [(times[index] - times[0]) / step, (times[index + 1] - times[0]) / step];
    for (let bin = Math.floor(from); bin < to; bin++) {
      const held = Math.min(to, bin + 1) - Math.max(from, bin);
      if (held === 0) continue;
      const share = held / (seconds[bin] += held);
      for (let channel = 0, at = bin * dimension; channel < dimension; channel++, at++)
        averages[at] = averages[at] * (1 - share) + values[index * dimension + channel] * share;
    }
  }
  return counted;
}
