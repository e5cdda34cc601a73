import { floatsFrom } from '../base/scratch';
import type { Sequence, State } from '../sequence/sequence';
import type { Template } from './template';

export const dimensionOf = ({ points: [first] }: Pick<Template, 'points'>): number =>
  Array.isArray(first) ? first.length : 1;

/** A template's points as a sequence. They are normalized already, if the template's options say so. */
export function centerOfTemplate(template: Pick<Template, 'points'>): Sequence {
  const { points } = template;
  const dimension = dimensionOf(template);
  const entries: State[] = Array.isArray(points[0]) ? points.flat() : (points as State[]);
  if (entries.every((entry) => typeof entry === 'number'))
    return { values: floatsFrom(entries.length, (at) => entries[at] as number), dimension };
  return { values: Float64Array.from(entries.keys()), dimension, states: entries };
}

/** Places, and points that only the user's function understands, cannot be averaged into bins. */
export const hasOutlines = (metric: Template['options']['metric']): boolean =>
  metric !== 'haversine' && metric !== 'custom';
