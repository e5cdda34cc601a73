// Rows that are lists have positions where other rows have names.
import { InputError } from '../../base/errors';
import { namesIn, type ReadSettings } from '../cells/read-settings';
import { areSpacedLikeTimes } from '../time/epochs';
import { NUMERIC_FORMATS } from '../time/time-format';
import { cellOf, type Column, columnsOf, kindOf, type Place } from './columns';
import type { Layout, RowHints } from './layout';

const ENDS_OF_WIDE_ROWS = 100;

export const placeAt = (position: number): Place => ({ keys: [String(position)], name: String(position) });

/** "0" and the csv node's "col1" are both the first position. NaN for any other name. */
export function positionOf(name: string): number {
  return /^col\d+$/i.test(name) ? Number(name.slice(3)) - 1 : Number(name);
}

/** Settings meant for named fields give none. */
function positionsIn(setting: string, list: string | undefined, width: number): number[] {
  const positions = namesIn(list).map(positionOf);
  if (!positions.every(Number.isInteger)) return [];
  if (positions.some((position) => position < 0 || position >= width)) {
    throw new InputError(`${setting} is "${list}", but the rows have the positions 0 to ${width - 1}.`, {
      code: 'noSuchField',
    });
  }
  return positions;
}

/** In a wide row, only the ends could hold its time. */
function timeColumnsOf(rows: readonly unknown[], width: number): Column[] {
  const positions = [...Array(ENDS_OF_WIDE_ROWS).keys(), width - 1];
  const endsOf = (row: unknown): object => Object.fromEntries(positions.map((at) => [at, cellOf(row, placeAt(at))]));
  return columnsOf(width > ENDS_OF_WIDE_ROWS ? rows.map(endsOf) : rows).filter(({ keys }) => keys.length === 1);
}

/** Written times anywhere, or one rising or falling count since 1970 at either end, as charts and Prometheus have. */
function detectTime(rows: readonly unknown[], width: number): number[] {
  const columns = width > 1 ? timeColumnsOf(rows, width) : [];
  const written = (['date', 'clock'] as const).flatMap((kind) => columns.find(({ kinds }) => kinds.has(kind)) ?? []);
  if (written.length > 0) return [...new Set(written)].map(({ name }) => Number(name));
  const counted = columns.filter(({ kinds, epochs }) => kinds.has('number') && epochs);
  if (counted.length !== 1 || ![0, width - 1].includes(Number(counted[0].name))) return [];
  const counts = counted[0].numbers;
  const steps = counts.slice(1).map((count, at) => Math.sign(count - counts[at]));
  const ordered = steps.length === 0 || Math.abs(steps.reduce((sum, step) => sum + step)) > steps.length / 4;
  return ordered && areSpacedLikeTimes(counts) ? [Number(counted[0].name)] : [];
}

/** A `timeFormat` for numbers says that there are times, however small. They are the first column, if that rises. */
function countedTime(rows: readonly unknown[], width: number, { timeFormat = '' }: ReadSettings): number[] {
  if (width < 2 || rows.length < 2 || !NUMERIC_FORMATS.includes(timeFormat)) return [];
  const counts = rows.slice(0, 10).map((row) => cellOf(row, placeAt(0)));
  if (!counts.every((count) => kindOf(count) === 'number')) return [];
  return counts.every((count, at) => at === 0 || Number(count) > Number(counts[at - 1])) ? [0] : [];
}

export function listLayoutOf(rows: readonly unknown[], width: number, settings: ReadSettings, hints: RowHints): Layout {
  const { timed, idField = '' } = hints;
  const chosen = positionsIn('valueFields', settings.valueFields, width);
  const given = timed ? [] : positionsIn('timeField', settings.timeField, width);
  const found = timed || given.length > 0 ? given : detectTime(rows, width);
  const counted = timed || hints.stamped || found.length > 0 ? found : countedTime(rows, width, settings);
  const time = given.length > 0 ? given : counted.filter((at) => !chosen.includes(at));
  const rest = Array.from({ length: width }, (_, at) => at).filter(
    (at) => !time.includes(at) && (!idField || at !== positionOf(idField)),
  );
  // Names that were meant for a device's messages do no harm to points. In a table, they would leave every column in.
  const named = namesIn(settings.valueFields);
  if (
    chosen.length === 0 &&
    named.length > 0 &&
    rest.length > named.length &&
    typeof cellOf(rows[0], placeAt(rest[0])) === 'string'
  ) {
    throw new InputError(
      `valueFields is "${settings.valueFields}", but there is no header: the rows have the positions 0 to ${width - 1}.`,
      { code: 'noSuchField' },
    );
  }
  return { time: time.map(placeAt), values: (chosen.length > 0 ? chosen : rest).map(placeAt) };
}
