import { InputError } from '../../base/errors';
import { divisorOf, isLatitude, isLongitude, simplified, wordOf } from '../cells/field-names';
import { type Fields, isDate, isList, isMissing, isRecord } from '../cells/kinds';
import { isSwitch } from '../cells/numbers';
import { isQuantity } from '../cells/quantities';
import { positionIn, withSign } from '../routes/position-text';
import { parseWrittenTime } from '../time/dates';
import { isRecentEpoch } from '../time/epochs';

export type Kind = 'number' | 'date' | 'clock' | 'switch' | 'word' | 'missing';

/** Where in a row a cell is. */
export interface Place {
  readonly keys: readonly string[];
  /** The keys, with dots between them. */
  readonly name: string;
  /** The key that says what it holds: the last, or the one before an index or "value". */
  readonly label?: string;
  /** What its numbers are to be divided by. */
  readonly divisor?: number;
  /** Takes its part out of a cell that holds more, or holds it in another form. */
  readonly pick?: (cell: unknown) => unknown;
}

/** One field of some rows, and what they hold in it. */
export interface Column extends Place {
  /** The last key, as `wordOf` leaves it. */
  readonly word: string;
  readonly label: string;
  readonly kinds: Set<Kind>;
  /** Every number in it could be a time since 1970. */
  epochs: boolean;
  /** The first of them. */
  readonly numbers: number[];
  /** Some date in it has a clock other than midnight. */
  hasClock: boolean;
  /** The decimal marks that its numbers show beyond doubt. */
  readonly marks: Set<string>;
  example?: unknown;
  /** Some row has another value than the example. */
  varies: boolean;
  largest: number;
}

const DEEPEST_FIELD = 8;
/** In one row, and in all. */
const MOST_FIELDS = 50_000;
const KEPT_EPOCHS = 10;
const SAMPLED_ROWS = 100;

export function kindOf(cell: unknown): Kind {
  if (isMissing(cell)) return 'missing';
  if (typeof cell === 'number' || typeof cell === 'bigint') return 'number';
  if (isDate(cell)) return 'date';
  if (isSwitch(cell)) return 'switch';
  if (typeof cell !== 'string') return 'word';
  if (isQuantity(cell)) return 'number';
  const written = /\d/.test(cell) ? parseWrittenTime(cell.trim()) : undefined;
  if (!written) return 'word';
  return written.days ? 'date' : 'clock';
}

export function cellOf(row: unknown, { keys, pick }: Place): unknown {
  let cell = row;
  for (const key of keys) cell = typeof cell === 'object' && cell !== null ? (cell as Fields)[key] : undefined;
  return pick ? pick(cell) : cell;
}

/** The first rows, and others from all over. */
export function sampleOf<Row>(rows: readonly Row[]): readonly Row[] {
  const stride = Math.floor(rows.length / SAMPLED_ROWS);
  if (stride < 2) return rows;
  const spread = Array.from({ length: SAMPLED_ROWS }, (_, step) => rows[rows.length - 1 - step * stride]);
  return [...rows.slice(0, SAMPLED_ROWS), ...spread];
}

function newColumn(keys: string[], name: string, ownLabel?: string, pick?: Place['pick']): Column {
  const word = wordOf(ownLabel ?? keys[keys.length - 1]);
  const label = ownLabel ?? keys.findLast((key) => !/^(\d+|value|val)$/i.test(key)) ?? keys[keys.length - 1];
  return {
    keys,
    name,
    word,
    label,
    divisor: divisorOf(word),
    pick: pick ?? (isLatitude(word) || isLongitude(word) ? withSign : undefined),
    kinds: new Set(),
    epochs: true,
    numbers: [],
    hasClock: false,
    marks: new Set(),
    varies: false,
    largest: -Infinity,
  };
}

/** Every field of the rows, nested ones too. `declared` are fields that the rows may leave out. */
export function columnsOf(rows: readonly unknown[], declared: readonly string[] = []): Column[] {
  const columns = new Map<string, Column>();
  let visited = 0;

  function note(keys: string[], whole: unknown, name = keys.join('.'), label?: string, pick?: Place['pick']): void {
    let column = columns.get(name);
    if (!column) columns.set(name, (column = newColumn(keys, name, label, pick)));
    const cell = column.pick ? column.pick(whole) : whole;
    const kind = kindOf(cell);
    if (kind === 'missing') return;
    column.kinds.add(kind);
    if (typeof cell !== 'object' && cell !== (column.example ??= cell)) column.varies = true;
    if (kind === 'number' && Number(cell) > column.largest) column.largest = Number(cell);
    if (kind === 'number') column.epochs &&= isRecentEpoch(Number(cell));
    if (kind === 'number' && column.epochs && column.numbers.length < KEPT_EPOCHS) column.numbers.push(Number(cell));
    const mark = kind === 'number' && typeof cell === 'string' ? /[.,](?=\d\d?(?![\d.,])|\d{4})/.exec(cell) : null;
    if (mark) column.marks.add(mark[0]);
    if (kind === 'date') column.hasClock ||= typeof cell !== 'string' || parseWrittenTime(cell.trim())?.clock !== 0;
  }

  function visit(keys: string[], value: unknown, parents: readonly unknown[]): void {
    if (keys.length > DEEPEST_FIELD || parents.includes(value)) return;
    if (Math.max(++visited, columns.size) > MOST_FIELDS)
      throw new InputError(`The rows have over ${MOST_FIELDS} fields.`);
    if (isRecord(value) && value.type === 'Point' && isList(value.coordinates)) {
      // GeoJSON has the longitude first.
      note([...keys, 'coordinates', '1'], value.coordinates[1], [...keys, 'latitude'].join('.'), 'latitude');
      note([...keys, 'coordinates', '0'], value.coordinates[0], [...keys, 'longitude'].join('.'), 'longitude');
    } else if (isRecord(value) || isList(value)) {
      for (const [key, inner] of Object.entries(value)) visit([...keys, key], inner, [...parents, value]);
    } else if (keys.length > 0) noteCell(keys, value);
  }

  function noteCell(keys: string[], cell: unknown): void {
    const word =
      typeof cell === 'string' && /\d[,; ]/.test(cell.slice(0, 60)) ? wordOf(keys[keys.length - 1]) : undefined;
    if (word === undefined || !positionIn(cell, word)) return note(keys, cell);
    ['latitude', 'longitude'].forEach((label, at) =>
      note(keys, cell, [...keys, label].join('.'), label, (each) => positionIn(each, word)?.[at]),
    );
  }

  for (const row of rows) {
    visited = 0;
    visit([], row, []);
  }
  for (const name of declared) note([name], undefined);
  return [...columns.values()];
}

/** The column that a setting names, or those nested in it. Case and punctuation count only where they tell columns apart. */
export function findColumns(columns: readonly Column[], name: string): Column[] {
  const loose = simplified(name);
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => loose !== '' && simplified(column.name) === loose) ??
    columns.find((column) => loose !== '' && column.keys.length === 1 && column.word === loose);
  return found ? [found] : columns.filter((column) => column.name.startsWith(`${name}.`));
}

/** The least nested column that is called one of `words`, and of those the one with the earliest. */
export function withWord(columns: readonly Column[], words: readonly string[]): Column | undefined {
  const found = columns.filter(({ word }) => words.includes(word));
  return found.sort((a, b) => a.keys.length - b.keys.length || words.indexOf(a.word) - words.indexOf(b.word))[0];
}

/** A field in an entry of a list is about that entry, as with a gas meter that hangs on an electricity meter. */
export function isInOtherEntry({ keys }: Place, value: Place | undefined): boolean {
  const entry = keys.findLastIndex((key, at) => at > 0 && /^\d+$/.test(key));
  return value !== undefined && keys.some((key, at) => at <= entry && key !== value.keys[at]);
}

const MOST_LISTED = 24;

export function listNames(columns: readonly Column[]): string {
  const names = columns.slice(0, MOST_LISTED).map(({ name }) => JSON.stringify(name.slice(0, 60)));
  return names.join(', ') + (columns.length > MOST_LISTED ? ' and more' : '');
}
