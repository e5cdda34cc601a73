import { describeValue, InputError } from '../errors';
import type { spaceOptions } from '../options/algorithms';
import type { Resolved } from '../options/option';
import type { readingOptions } from '../options/reading';
import type { Sequence } from './sequence';

export type ReadSettings = Resolved<typeof readingOptions> & Pick<Resolved<typeof spaceOptions>, 'metric'>;

/** Validates and copies a payload. */
export function toSequence(payload: unknown, settings: ReadSettings): Sequence {
  void settings;
  if (!Array.isArray(payload) && !ArrayBuffer.isView(payload)) {
    throw new InputError(`A sequence must be an array, not ${describeValue(payload)}.`);
  }
  const points = payload as ArrayLike<unknown>;
  if (points.length === 0) throw new InputError('The sequence is empty.');
  const dimension = Array.isArray(points[0]) ? points[0].length : 1;
  const values = new Float64Array(points.length * dimension);
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    if ((Array.isArray(point) ? point.length : 1) !== dimension) {
      throw new InputError(`The point at index ${index} does not have dimension ${dimension}, as the first has.`);
    }
    for (let channel = 0; channel < dimension; channel++) {
      const value: unknown = Array.isArray(point) ? point[channel] : point;
      if (typeof value !== 'number' || !Number.isFinite(value)) {
        throw new InputError(`The point at index ${index} holds ${describeValue(value)}, not a finite number.`);
      }
      values[index * dimension + channel] = value;
    }
  }
  return { values, dimension };
}
