import { simplified, wordOf } from '../cells/field-names';
import { type Fields, isDate, isList, isMissing, isRecord } from '../cells/kinds';
import { isNumeral, isSwitch } from '../cells/numbers';
import { parseWrittenTime } from '../time/dates';
import { isRecentEpoch } from '../time/epochs';

export type Kind = 'number' | 'date' | 'clock' | 'switch' | 'word' | 'missing';

/** Where in a row a cell is. */
export interface Place {
  readonly keys: readonly string[];
  /** The keys, with dots between them. */
  readonly name: string;
}

/** One field of some rows, and what they hold in it. */
export interface Column extends Place {
  /** The last key, as `wordOf` leaves it. */
  readonly word: string;
  readonly kinds: Set<Kind>;
  /** Every number in it could be a time since 1970. */
  epochs: boolean;
  example?: unknown;
}

const DEEPEST_FIELD = 5;
const MOST_COLUMNS = 2000;
const SAMPLED_ROWS = 100;

export function kindOf(cell: unknown): Kind {
  if (isMissing(cell)) return 'missing';
  if (typeof cell === 'number' || typeof cell === 'bigint') return 'number';
  if (isDate(cell)) return 'date';
  if (isSwitch(cell)) return 'switch';
  if (typeof cell !== 'string') return 'word';
  if (isNumeral(cell)) return 'number';
  const written = /\d/.test(cell) ? parseWrittenTime(cell.trim()) : undefined;
  if (!written) return 'word';
  return written.days ? 'date' : 'clock';
}

export function cellOf(row: unknown, { keys }: Place): unknown {
  let cell = row;
  for (const key of keys) cell = typeof cell === 'object' && cell !== null ? (cell as Fields)[key] : undefined;
  return cell;
}

/** The first rows, and others from all over. */
export function sampleOf<Row>(rows: readonly Row[]): readonly Row[] {
  const stride = Math.floor(rows.length / SAMPLED_ROWS);
  if (stride < 2) return rows;
  const spread = Array.from({ length: SAMPLED_ROWS }, (_, step) => rows[rows.length - 1 - step * stride]);
  return [...rows.slice(0, SAMPLED_ROWS), ...spread];
}

/** Every field of the rows, nested ones too. `declared` are fields that the rows may leave out. */
export function columnsOf(rows: readonly unknown[], declared: readonly string[] = []): Column[] {
  const columns = new Map<string, Column>();

  function note(keys: string[], cell: unknown, name = keys.join('.'), label = keys[keys.length - 1]): void {
    const column = columns.get(name) ?? { keys, name, word: wordOf(label), kinds: new Set(), epochs: true };
    columns.set(name, column);
    const kind = kindOf(cell);
    if (kind === 'missing') return;
    column.kinds.add(kind);
    if (typeof cell !== 'object') column.example ??= cell;
    if (kind === 'number') column.epochs &&= isRecentEpoch(Number(cell));
  }

  function visit(keys: string[], value: unknown, parents: readonly unknown[]): void {
    if (columns.size >= MOST_COLUMNS || keys.length > DEEPEST_FIELD || parents.includes(value)) return;
    if (isRecord(value) && value.type === 'Point' && isList(value.coordinates)) {
      // GeoJSON has the longitude first.
      note([...keys, 'coordinates', '1'], value.coordinates[1], [...keys, 'latitude'].join('.'), 'latitude');
      note([...keys, 'coordinates', '0'], value.coordinates[0], [...keys, 'longitude'].join('.'), 'longitude');
    } else if (isRecord(value) || isList(value)) {
      for (const [key, inner] of Object.entries(value)) visit([...keys, key], inner, [...parents, value]);
    } else if (keys.length > 0) note(keys, value);
  }

  for (const row of rows) visit([], row, []);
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

const MOST_LISTED = 12;

export function listNames(columns: readonly Column[]): string {
  const names = columns.slice(0, MOST_LISTED).map(({ name }) => JSON.stringify(name.slice(0, 60)));
  return names.join(', ') + (columns.length > MOST_LISTED ? ' and more' : '');
}
