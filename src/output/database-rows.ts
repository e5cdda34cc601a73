import type { State } from '../sequence/sequence';
import type { Shape, Step } from './shape';

export type Row = Record<string, State>;
/** As the influxdb out node takes one of several. */
export type InfluxPoint = [fields: Record<string, State | Date>, tags: Record<string, string>];

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
function inert<Cell extends State>(cell: Cell): Cell | string {
  return typeof cell === 'string' && /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) && !/^[+-]?[\d.]+$/.test(cell)
    ? `'${cell}`
    : cell;
}

function placeOf({ from, to }: Step, axis: Shape['axis']): Row {
  if (axis === 'epoch') return { time: from, seconds: (to - from) / 1000 };
  return axis === 'seconds' ? { startSeconds: from, seconds: to - from } : { startSample: from };
}

function rowsOf({ steps, axis, channels, cluster }: Shape, topic: string | undefined): Row[] {
  return steps.map((step, index) => {
    const row: Row = {
      ...(topic !== undefined && { topic }),
      ...(cluster !== undefined && { cluster }),
      phase: index + 1,
      ...placeOf(step, axis),
      samples: step.samples,
    };
    const columns = channels.map((name, channel) => [
      Object.hasOwn(row, name) ? `value_${name}` : name,
      step.values[channel],
    ]);
    return { ...row, ...(Object.fromEntries(columns) as Row) };
  });
}

/** One flat row a vertex. */
export function toRows(shape: Shape, topic: string | undefined): Row[] {
  return rowsOf(shape, topic).map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, cell]) => [inert(name), inert(cell)])),
  );
}

/** Points with the same time and tags replace each other, so the phase is a tag. A Date suits every precision. */
export function toInfluxPoints(shape: Shape, topic: string | undefined): InfluxPoint[] {
  const tagNames = [
    'phase',
    ...(topic === undefined ? [] : ['topic']),
    ...(shape.cluster === undefined ? [] : ['cluster']),
  ];
  return rowsOf(shape, topic).map((row) => {
    const fields: InfluxPoint[0] = {};
    for (const [name, cell] of Object.entries(row)) {
      if (name === 'time' && shape.axis === 'epoch') fields.time = new Date(cell);
      else if (!tagNames.includes(name)) fields[name === 'time' ? 'value_time' : name] = cell;
    }
    return [fields, Object.fromEntries(tagNames.map((name) => [name, String(row[name])]))];
  });
}
