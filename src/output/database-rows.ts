import type { State } from '../sequence/sequence';
import type { Shape, Step } from './shape';

export type Row = Record<string, State>;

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

/** One flat row a vertex. */
export function toRows({ steps, axis, channels, cluster }: Shape, topic: string | undefined): Row[] {
  return steps.map((step, index) => {
    const row: Row = {
      ...(topic !== undefined && { topic: inert(topic) }),
      ...(cluster !== undefined && { cluster }),
      phase: index + 1,
      ...placeOf(step, axis),
      samples: step.samples,
    };
    const columns = channels.map((name, channel) => [
      Object.hasOwn(row, name) ? `value_${name}` : inert(name),
      inert(step.values[channel]),
    ]);
    return { ...row, ...(Object.fromEntries(columns) as Row) };
  });
}
