import { floats } from '../base/scratch';
import type { Sequence } from './sequence';

/** Rescales each channel to mean 0 and deviation 1 (`"z"`), or to between 0 and 1. A constant one becomes zeros. */
export function normalized({ values, dimension }: Sequence, kind: 'z' | 'minmax'): Float64Array {
  const result = floats(values.length);
  const length = values.length / dimension;
  for (let channel = 0; channel < dimension; channel++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = channel; at < values.length; at += dimension) {
      least = Math.min(least, values[at]);
      most = Math.max(most, values[at]);
    }
    if (least === most) continue;

    // Going through 0 to 1 first keeps large offsets and tiny ranges out of the squares below.
    let sum = 0;
    for (let at = channel; at < values.length; at += dimension)
      sum += result[at] = (values[at] - least) / (most - least);
    if (kind === 'minmax') continue;

    let squares = 0;
    for (let at = channel; at < values.length; at += dimension) squares += (result[at] -= sum / length) ** 2;
    const deviation = Math.sqrt(squares / length);
    for (let at = channel; at < values.length; at += dimension) result[at] /= deviation;
  }
  return result;
}
