import { channelsOf } from '../../../src/output/shape';
import { pointAt, type Sequence } from '../../../src/sequence/sequence';
import type { Template } from '../../../src/template/template';
import type { Axis } from './drawing';
import type { Frame } from './plot-builder';

export interface Outlook {
  readonly channel: number;
  /** The node's own setting, which can make a route of points that have no field names. */
  readonly metric?: unknown;
}

/** The axes on which these sequences, at least one, and these templates can be drawn together. */
export function frameFor(
  sequences: readonly Sequence[],
  templates: readonly Template[],
  { channel, metric }: Outlook,
): Frame {
  const [first] = sequences;
  const options = templates.at(0)?.options;
  const measuredBy = options?.metric ?? metric;
  const isRoute = first.dimension === 2 && (first.geographic === true || measuredBy === 'haversine');
  const isTimed = sequences.every(({ times }) => times) && templates.every(({ seconds }) => seconds);
  const axis: Axis = isRoute ? 'route' : isTimed ? 'seconds' : 'samples';
  return {
    axis,
    channel,
    channels: channelsOf(pointAt(first, 0), first.fields, first.geographic === true),
    normalize: options?.normalize ?? 'none',
    hasStates: sequences.some(({ states }) => states),
  };
}
