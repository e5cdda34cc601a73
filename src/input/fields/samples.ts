// From samples as they were read, with gaps and in any order, to a sequence.
import { InputError } from '../../base/errors';
import type { Sequence, State } from '../../sequence/sequence';
import { namesRoute } from '../cells/field-names';

export interface Samples {
  /** Point after point, NaN where a value is missing. */
  readonly cells: readonly State[];
  readonly dimension: number;
  /** NaN where a time is missing. */
  readonly times?: readonly number[];
  readonly fields?: readonly string[];
  readonly unit?: string;
}

/** The short way round from one longitude to another. */
export function eastwards(from: number, to: number): number {
  return to - from - 360 * Math.round((to - from) / 360);
}

/** What a sequence takes from its channels' names. */
export function naming(fields: readonly string[] | undefined): Pick<Sequence, 'fields' | 'geographic'> {
  if (!fields) return {};
  return namesRoute(fields) ? { fields, geographic: true } : { fields };
}

function encode(cells: readonly State[]): { values: Float64Array; states?: State[] } {
  if (cells.every((cell) => typeof cell === 'number')) return { values: new Float64Array(cells) };
  const codes = new Map<State, number>();
  const values = Float64Array.from(cells, (cell) => {
    if (Number.isNaN(cell)) return NaN;
    if (!codes.has(cell)) codes.set(cell, codes.size);
    return codes.get(cell) as number;
  });
  return { values, states: [...codes.keys()] };
}

type Blend = (from: number, to: number, share: number) => number;

const linear: Blend = (from, to, share) => from * (1 - share) + to * share;
const held: Blend = (from) => from;
const longitudinal: Blend = (from, to, share) => eastwards(0, from + eastwards(from, to) * share);

/** Fills the gaps between a channel's known values. Those at either end stay. */
function fillGaps(values: Float64Array, cells: readonly number[], place: (step: number) => number, blend: Blend): void {
  let known = -1;
  cells.forEach((cell, step) => {
    if (Number.isNaN(values[cell])) return;
    for (let gap = known + 1; known >= 0 && gap < step; gap++) {
      const span = place(step) - place(known);
      const share = span > 0 ? (place(gap) - place(known)) / span : (gap - known) / (step - known);
      values[cells[gap]] = blend(values[cells[known]], values[cell], share);
    }
    known = step;
  });
}

function inTimeOrder(count: number, times: readonly number[] | undefined): number[] {
  const order: number[] = [];
  for (let index = 0; index < count; index++) if (!times || !Number.isNaN(times[index])) order.push(index);
  if (!times) return order;
  // Newest first: samples with the same time are the other way round too.
  const falls = order.every((index, step) => step === 0 || times[index] <= times[order[step - 1]]);
  if (falls && times[order[0]] > times[order[order.length - 1]]) order.reverse();
  return order.sort((a, b) => times[a] - times[b]);
}

/** `fill` is how gaps are filled. A sample that keeps one, or has no time, is dropped and counted. */
export function assemble({ cells, dimension, times, fields, unit }: Samples, fill?: 'line' | 'hold'): Sequence {
  const { values: read, states } = encode(cells);
  const count = cells.length / dimension;
  const named = naming(fields);
  const order = inTimeOrder(count, times);
  for (let channel = 0; fill && channel < dimension; channel++) {
    const blend = fill === 'hold' || states ? held : named.geographic && channel === 1 ? longitudinal : linear;
    const column = order.map((index) => index * dimension + channel);
    fillGaps(read, column, (step) => times?.[order[step]] ?? step, blend);
  }
  const kept = order.filter((index) => {
    for (let at = index * dimension; at < (index + 1) * dimension; at++) if (Number.isNaN(read[at])) return false;
    return true;
  });
  if (kept.length === 0)
    throw new InputError('The sequence is empty: every sample has a missing value or time.', { code: 'empty' });
  const values = new Float64Array(kept.length * dimension);
  kept.forEach((index, step) => {
    for (let channel = 0; channel < dimension; channel++) {
      values[step * dimension + channel] = read[index * dimension + channel];
    }
  });
  return {
    values,
    dimension,
    ...(times && { times: new Float64Array(kept.map((index) => times[index])) }),
    ...(states && { states }),
    ...named,
    ...(unit && { unit }),
    ...(kept.length < count && { dropped: count - kept.length }),
  };
}
