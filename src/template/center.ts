import { floatsFrom } from '../sequence/scratch';
import type { Sequence, State } from '../sequence/sequence';
import type { Template } from './template';

/** A template's points as a sequence. They are normalized already, if the template's options say so. */
export function centerOfTemplate({ points }: Template): Sequence {
  const dimension = Array.isArray(points[0]) ? points[0].length : 1;
  const entries: State[] = Array.isArray(points[0]) ? points.flat() : (points as State[]);
  if (entries.every((entry) => typeof entry === 'number'))
    return { values: floatsFrom(entries.length, (at) => entries[at] as number), dimension };
  return { values: Float64Array.from(entries.keys()), dimension, states: entries };
}
