import { channelsOf } from '../../../../src/output/shape';
import { pointAt, type Sequence } from '../../../../src/sequence/sequence';
import type { Template } from '../../../../src/template/template';
import { labelsOf } from '../../../../src/template/units';
import type { Axis } from './drawing';
import type { Frame } from './plot-builder';

export interface Outlook {
  readonly channel: number;
  /** The node's own setting, which can make a route of points that have no field names. */
  readonly metric?: unknown;
  /** The node's own setting, which beats what the data says. */
  readonly unit?: string;
}

/** One channel's unit: the one given, or else what the fields' names tell. */
export function unitAmong(
  fields: readonly string[] | undefined,
  given: string | undefined,
  channel = 0,
): string | undefined {
  const units = labelsOf(fields, given).unit?.split(',') ?? [];
  return (units.length === 1 ? units[0] : units[channel])?.trim() || undefined;
}

/** The axes on which these sequences and templates, at least one of either, can be drawn together. */
export function frameFor(sequences: readonly Sequence[], templates: readonly Template[], outlook: Outlook): Frame {
  const [first, template] = [sequences.at(0), templates.at(0)];
  const point = first ? pointAt(first, 0) : templates[0].points[0];
  const metric = template?.options.metric ?? outlook.metric;
  const isRoute = [point].flat().length === 2 && (first?.geographic === true || metric === 'haversine');
  const isTimed = sequences.every(({ times }) => times) && templates.every(({ seconds }) => seconds);
  const axis: Axis = isRoute ? 'route' : isTimed ? 'seconds' : 'samples';
  const fields = first?.fields ?? template?.fields;
  const channels = channelsOf(point, fields, isRoute);
  const channel = outlook.channel < channels.length ? outlook.channel : 0;
  const normalize = template?.options.normalize ?? 'none';
  const hasStates = first ? sequences.some(({ states }) => states) : metric === 'discrete';
  const hasUnit = normalize === 'none' && !hasStates && !isRoute;
  const unit = hasUnit ? unitAmong(fields, outlook.unit ?? template?.unit ?? first?.unit, channel) : undefined;
  return { axis, channel, channels, normalize, hasStates, unit };
}
