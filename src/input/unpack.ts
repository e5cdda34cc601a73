// Finds the rows in a payload, whatever they are wrapped in.
import { describeValue, InputError } from '../base/errors';
import { TIME_WORDS, wordOf } from './cells/field-names';
import { type Fields, isBytes, isList, isMissing, isRecord } from './cells/kinds';
import { namesIn, type ReadSettings, takesStates } from './cells/read-settings';
import { cellOf, kindOf } from './fields/columns';
import { toRecords, withHeader } from './text/header';
import { areSpacedLikeTimes, isRecentEpoch } from './time/epochs';
import { looksLikeJson, parseJson, parseText, textIn } from './text/text';

export interface Unpacked {
  readonly rows: readonly unknown[];
  /** One for each row, when they came beside the rows. */
  readonly times?: unknown;
  readonly fields?: unknown;
  readonly unit?: unknown;
}

const DEEPEST_WRAPPING = 6;
const ROW_LISTS = [
  'points',
  'values',
  'data',
  'rows',
  'readings',
  'samples',
  'results',
  'result',
  'series',
  'features',
  'positions',
  'locations',
  'datapoints',
];

const at = (value: unknown, ...keys: string[]): unknown => cellOf(value, { keys, name: '' });

/** Whether a list that nothing names is one of times: dates, or counts since 1970 that rise as times do. */
function areTimes(list: unknown): list is unknown[] {
  if (!Array.isArray(list) || list.length === 0) return false;
  const counts = list.slice(0, 10);
  if (counts.every((cell) => kindOf(cell) === 'date')) return true;
  const rises = counts.every(
    (count, at) => typeof count === 'number' && isRecentEpoch(count) && !(count <= counts[at - 1]),
  );
  return rises && areSpacedLikeTimes(counts as number[]);
}

function fromLineString(coordinates: unknown, properties: unknown): Unpacked {
  if (!isList(coordinates)) throw new InputError('The GeoJSON line has no coordinates.');
  const swapped = ({ 0: longitude, 1: latitude }: ArrayLike<unknown>): unknown =>
    latitude === 0 && longitude === 0 ? null : [latitude, longitude];
  const rows = Array.from(coordinates, (position) => (isList(position) ? swapped(position) : position));
  const times =
    at(properties, 'coordTimes') ??
    at(properties, 'coordinateProperties', 'times') ??
    at(properties, 'times') ??
    at(properties, 'timestamps');
  return { rows, times: Array.isArray(times) ? times.flat() : undefined, fields: ['latitude', 'longitude'] };
}

function fromGeoJson(object: Fields): Unpacked | undefined {
  if (object.type === 'FeatureCollection' && Array.isArray(object.features)) {
    // Points beside a line are its waypoints.
    const lines = object.features.filter((feature) => at(feature, 'geometry', 'type') !== 'Point');
    return lines.length === 1 && isRecord(lines[0]) && lines[0].type === 'Feature' ? fromGeoJson(lines[0]) : undefined;
  }
  const geometry = object.type === 'Feature' ? object.geometry : object;
  const [type, coordinates] = [at(geometry, 'type'), at(geometry, 'coordinates')];
  if (type === 'LineString' || type === 'MultiPoint') return fromLineString(coordinates, object.properties);
  if ((type !== 'MultiLineString' && type !== 'Polygon') || !Array.isArray(coordinates)) return undefined;
  if (coordinates.length === 1) return fromLineString(coordinates[0], object.properties);
  // A track that was paused, as converters of GPX write it.
  const isTimed = at(object.properties, 'coordTimes') ?? at(object.properties, 'coordinateProperties', 'times');
  if (type === 'MultiLineString' && isTimed) return fromLineString(coordinates.flat(), object.properties);
  throw new InputError(`The GeoJSON ${type} holds ${coordinates.length} lines, but a sequence is one.`);
}

/** One list a field, as in `{ time: [...], power: [...] }`. */
function fromColumns(lists: readonly [string, ArrayLike<unknown>][]): Unpacked {
  const [firstName, { length }] = lists[0];
  const uneven = lists.find(([, list]) => list.length !== length);
  if (uneven) {
    throw new InputError(
      `The field ${describeValue(uneven[0])} has ${uneven[1].length} entries, but ${describeValue(firstName)} has ${length}.`,
    );
  }
  return {
    rows: Array.from({ length }, (_, row) => Object.fromEntries(lists.map(([name, list]) => [name, list[row]]))),
  };
}

function fromRecord(object: Fields, settings: ReadSettings, depth: number): Unpacked | undefined {
  const line = fromGeoJson(object);
  if (line) return line;
  if (isList(object.line)) return { rows: Array.from(object.line), fields: ['latitude', 'longitude'] };
  const { columns, points = object.values, times, fields, unit } = object;
  const table = points ?? object.data ?? object.rows;
  if (Array.isArray(columns) && Array.isArray(table) && table.every(Array.isArray))
    return { rows: toRecords(columns, table), times: areTimes(object.index) ? object.index : undefined };
  if (isList(points) && (isList(times) || object.points)) return { rows: Array.from(points), times, fields, unit };
  if (object.type === 'Point' || object.type === 'Feature') return undefined;

  const lists = Object.entries(object).filter((entry): entry is [string, ArrayLike<unknown>] => isList(entry[1]));
  const nested = lists.filter(([, list]) => isList(list[0]) || isRecord(list[0]));
  if (nested.length === 1 || lists.length === 1) return unpack((nested[0] ?? lists[0])[1], settings, depth + 1);
  if (lists.length > 1) return fromColumns(lists);
  if (kindOf(Object.keys(object)[0]) === 'date') return { rows: Object.entries(object) };
  const inner = ROW_LISTS.map((name) => object[name]).find(isRecord);
  return inner && unpack(inner, settings, depth + 1);
}

/** Whether an object has rows inside it, rather than being one. `{ time, value: [1, 2, 3] }` is one. */
export function holdsRows(object: Fields, settings: ReadSettings): boolean {
  if (at(object.geometry ?? object, 'type') === 'LineString') return true;
  // Telegraf's batch.
  if (Array.isArray(object.metrics) && isRecord(at(object.metrics[0], 'fields'))) return true;
  const isTime = (name: string): boolean => TIME_WORDS.includes(wordOf(name)) || name === settings.timeField;
  return Object.keys(object).some((name) => {
    const list = object[name];
    if (!Array.isArray(list) || namesIn(settings.valueFields).some((field) => field.startsWith(`${name}.`)))
      return false;
    return isTime(name) || (ROW_LISTS.includes(name) && (isRecord(list[0]) || isList(list[0])));
  });
}

/** Messages that were joined before they were parsed. */
function decodeRow(row: unknown): unknown {
  const text = textIn(row);
  return text !== undefined && looksLikeJson(text) ? parseJson(text.trim()) : (text ?? row);
}

function fromList(rows: unknown[], settings: ReadSettings, depth: number): Unpacked | undefined {
  const [first] = rows;
  // Home Assistant's history and most queries give a list of series, even of one.
  const isSeries = (row: unknown): boolean =>
    Array.isArray(row) ? isRecord(row[0]) || isList(row[0]) : isRecord(row) && holdsRows(row, settings);
  if (isSeries(first)) {
    if (rows.length === 1) return unpack(first, settings, depth + 1);
    throw new InputError(`The payload holds ${rows.length} sequences, not one. Split it, or set input to "batch".`, {
      code: 'batch',
    });
  }
  // Grafana's frames and uPlot have a list of times, and one of values.
  const [, second] = rows;
  if (
    rows.length === 2 &&
    areTimes(first) &&
    first.length > 2 &&
    Array.isArray(second) &&
    !areTimes(second.slice(0, 1))
  ) {
    return { rows: second, times: first };
  }
  if (isBytes(first) || (typeof first === 'string' && looksLikeJson(first) && !takesStates(settings))) {
    return { rows: rows.map(decodeRow) };
  }
  const isName = (cell: unknown): boolean => typeof cell === 'string' && !isMissing(cell);
  const mayHaveHeader =
    Array.isArray(first) && first.every(isName) && !takesStates(settings) && rows.every(Array.isArray);
  return { rows: mayHaveHeader ? withHeader(rows, settings) : rows };
}

/** Undefined if there are no rows in it. */
export function unpack(payload: unknown, settings: ReadSettings, depth = 0): Unpacked | undefined {
  if (depth > DEEPEST_WRAPPING) return undefined;
  const text = textIn(payload);
  const value = text === undefined ? payload : parseText(text, settings);
  if (isList(value)) return fromList(Array.from(value), settings, depth);
  return isRecord(value) ? fromRecord(value, settings, depth) : undefined;
}
