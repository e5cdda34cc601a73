// Results as the payloads that charts, maps and databases take. No payload shares an array with its result.
import type { Format } from '../options/format';
import type { Points, Sequence } from '../sequence/sequence';
import type { Simplification } from '../simplify/simplify';
import type { Template } from '../template/template';
import { type ChartPoint, toChart } from './chart';
import { type InfluxPoint, type Row, toInfluxPoints, toRows } from './database-rows';
import { type MapLine, mapNameOf, removalOf, toMapLine } from './map';
import { fromItsStart, type Shape, shapeOfSimplification, shapeOfTemplate } from './shape';

export type Formatted = Points | ChartPoint[] | MapLine | Row[] | InfluxPoint[];

function nameOf(topic: unknown): string | undefined {
  return typeof topic === 'number' || (typeof topic === 'string' && topic !== '') ? String(topic) : undefined;
}

function formatShape(shape: Shape, format: Format, topic: unknown): Formatted {
  const name = nameOf(topic);
  switch (format) {
    case 'points':
      return shape.steps.map(({ values }) => (values.length === 1 ? values[0] : values)) as Points;
    case 'chart':
      return toChart(shape);
    case 'map':
      return toMapLine(shape, name);
    case 'rows':
      return toRows(shape, name);
    case 'influx':
      return toInfluxPoints(shape, name);
  }
}

export function formatTemplate(template: Template, format: Format, topic?: unknown): Formatted {
  return formatShape(shapeOfTemplate(template), format, topic);
}

/**
 * Points and map lines come one entry a centre. The other formats come as one list, labelled by cluster.
 * A map keeps a line until it is told otherwise, so it also gets a removal for each id that has `disappeared`.
 */
export function formatCenters(
  centers: readonly Template[],
  format: Format,
  topic?: unknown,
  disappeared: readonly number[] = [],
): unknown[] {
  const each = centers.map((center, index) => formatShape(shapeOfTemplate(center, center.id ?? index), format, topic));
  if (format === 'map') return [...each, ...disappeared.map((id) => removalOf(mapNameOf(nameOf(topic), id)))];
  return format === 'points' ? each : each.flat();
}

export function formatSimplification(
  simplification: Simplification,
  input: Sequence,
  format: Format,
  topic?: unknown,
  chartTime: 'seconds' | 'clock' = 'clock',
): Formatted {
  const shape = shapeOfSimplification(simplification, input);
  return formatShape(format === 'chart' && chartTime === 'seconds' ? fromItsStart(shape) : shape, format, topic);
}

/** When each vertex's stretch starts, if the input had times. */
export function timesOfSimplification({ ranges }: Simplification, { times }: Sequence): number[] | undefined {
  return times && ranges.map(([first]) => times[first]);
}
