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
