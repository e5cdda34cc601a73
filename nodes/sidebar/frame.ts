import { channelsOf } from '../../src/format/shape';
import { pointAt, type Sequence } from '../../src/sequence/sequence';
import type { Template } from '../../src/template/template';
import type { Axis } from './drawing';
import type { Frame } from './sketch';

/** The axes on which these sequences, at least one, and these templates can be drawn together. */
export function frameFor(sequences: readonly Sequence[], templates: readonly Template[], channel: number): Frame {
  const [first] = sequences;
  const options = templates.at(0)?.options;
  const isRoute = options ? options.metric === 'haversine' : first.geographic === true;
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
