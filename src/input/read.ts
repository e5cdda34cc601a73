import { describeValue, InputError } from '../base/errors';
import { floats } from '../base/scratch';
import { lengthOf, type Sequence, type State } from '../sequence/sequence';
import { isList, isMissing, isRecord } from './cells/kinds';
import type { ReadSettings } from './cells/read-settings';
import type { FieldReport } from './fields/field-report';
import { located, RowReader } from './fields/row-reader';
import { assemble, naming } from './fields/samples';
import { readPlain, readPlainTimes } from './plain';
import { withUsualTimes } from './routes/join-tracks';
import { looksLikeXml, tracksIn } from './routes/xml-tracks';
import { RowDecoder } from './row-decoder';
import { linesOf, looksLikeJson, parseJson, textIn, withoutWrapping } from './text/text';
import { readTimes } from './time-list';
import { assertReadable } from './time/time-format';
import { unpack } from './unpack';

export { assertReadable, type ReadSettings };

const namesFields = ({ valueFields, timeField }: ReadSettings): boolean => Boolean(valueFields || timeField);

/** With a `timeFormat`, a list's first number may be its time, however small. */
const mayHoldTimes = (payload: unknown, { timeFormat }: ReadSettings): boolean =>
  timeFormat !== undefined && Array.isArray(payload) && Array.isArray(payload[0]);

function namesFor(fields: unknown, dimension: number): string[] | undefined {
  const fit = Array.isArray(fields) && fields.length === dimension && fields.every((name) => typeof name === 'string');
  return fit ? [...fields] : undefined;
}

/** What came beside a payload: a time for each row, a name for each channel, and a unit. The payload's own come first. */
export interface Accompanying {
  readonly times?: unknown;
  readonly fields?: unknown;
  readonly unit?: unknown;
  /** The times are known to be milliseconds, however large. */
  readonly inMilliseconds?: boolean;
}

const unitIn = (unit: unknown): string | undefined => (typeof unit === 'string' && unit !== '' ? unit : undefined);

/** A row without values may have any time, such as the hour that clocks skip in a table of days. */
function timeOf(reader: RowReader, row: unknown, values: readonly State[]): number {
  return values.every(Number.isNaN) ? reader.peekTimes([row])[0] : reader.timeOf(row);
}

function readAny(payload: unknown, settings: ReadSettings, beside: Accompanying, report?: FieldReport): Sequence {
  assertReadable(settings);
  const unpacked = unpack(payload, settings);
  if (!unpacked) {
    const advice = isMissing(payload) ? '' : ' To collect single readings into sequences, use the segment node.';
    throw new InputError(`A sequence must be a list of readings, not ${describeValue(payload)}.${advice}`, {
      code: 'noSequence',
    });
  }
  const { rows: sent, times: listed = beside.times, fields = beside.fields, unit = beside.unit } = unpacked;
  if (sent.length === 0) throw new InputError('The sequence is empty.', { code: 'empty' });
  report?.see(sent);
  const rows = new RowDecoder(settings).decode(sent, { table: true });
  report?.see(rows);
  if (rows.length === 0)
    throw new InputError('The sequence is empty: none of its lines holds a reading.', { code: 'empty' });
  const timeList = rows.length === sent.length ? listed : undefined;
  const reader = new RowReader(rows, settings, { timed: !isMissing(timeList) });
  if (reader.dimension === 0)
    throw new InputError('The sequence is empty: its rows have no values.', { code: 'empty' });
  report?.chose(reader, settings);
  for (const row of rows) reader.survey(row);

  const cells: State[] = [];
  const times = reader.hasTimes
    ? []
    : readTimes(timeList, rows.length, beside.inMilliseconds ? { ...settings, timeFormat: 'milliseconds' } : settings);
  let index = 0;
  try {
    for (; index < rows.length; index++) {
      const values = reader.valuesOf(rows[index]);
      for (const value of values) cells.push(value);
      if (reader.hasTimes) times?.push(timeOf(reader, rows[index], values));
      if (settings.missing === 'error' && (values.some(Number.isNaN) || Number.isNaN(times?.[index]))) {
        throw new InputError(`a ${values.some(Number.isNaN) ? 'value' : 'time'} is missing, and missing is "error".`, {
          code: 'gap',
        });
      }
    }
  } catch (error) {
    throw located(error, `At index ${index}`);
  }
  if (times) reader.assertOneSource(rows, times);
  const { dimension } = reader;
  const fill = settings.metric === 'discrete' ? 'hold' : 'line';
  return assemble(
    {
      cells,
      dimension,
      times,
      fields: reader.fields ?? namesFor(fields, dimension),
      unit: reader.unitGiven(unitIn(unit)),
    },
    settings.missing === 'interpolate' ? fill : undefined,
  );
}

/** Validates and copies a payload. `report` hears which fields it has, and which were chosen. */
export function readPayload(
  payload: unknown,
  settings: ReadSettings,
  beside: Accompanying,
  report?: FieldReport,
): Sequence {
  const isPlain = !namesFields(settings) && !(beside.times === undefined && mayHoldTimes(payload, settings));
  const plain = isPlain ? readPlain(payload) : undefined;
  const times = plain && beside.times !== undefined ? readPlainTimes(beside.times, lengthOf(plain)) : undefined;
  if (!plain || (beside.times !== undefined && !times)) return readAny(payload, settings, beside, report);
  const unit = unitIn(beside.unit);
  return {
    ...plain,
    ...(times && { times }),
    ...naming(namesFor(beside.fields, plain.dimension)),
    ...(unit && { unit }),
  };
}

export function toSequence(payload: unknown, settings: ReadSettings, times?: unknown, fields?: unknown): Sequence {
  return readPayload(payload, settings, { times, fields });
}

/** Reads only plain arrays, for a sequence that will be neither stored nor sent to another thread. */
export function toPlainScratch(payload: unknown, settings: ReadSettings): Sequence | undefined {
  return namesFields(settings) || mayHoldTimes(payload, settings) ? undefined : readPlain(payload, floats);
}

/** As `toSequence`, only faster, for such a sequence of any form. */
export function toScratchSequence(payload: unknown, settings: ReadSettings): Sequence {
  return toPlainScratch(payload, settings) ?? readAny(payload, settings, {});
}

/** The sequences in a batch, still unread: a list of them, a GeoJSON collection, a file's tracks, or text with one on each line. */
export function toBatch(payload: unknown, { encoding }: Partial<ReadSettings> = {}): unknown[] {
  const wrapped = textIn(payload);
  const text = wrapped === undefined ? undefined : withoutWrapping(wrapped);
  if (text !== undefined && looksLikeXml(text)) return tracksIn(text).map(({ fixes }) => withUsualTimes(fixes));
  // A polyline may start with a bracket, but holds no quote.
  const batch =
    text === undefined
      ? payload
      : looksLikeJson(text) && (!encoding || text.includes('"'))
        ? parseJson(text)
        : linesOf(text);
  const list = isRecord(batch) && batch.type === 'FeatureCollection' ? batch.features : batch;
  if (!isList(list))
    throw new InputError(`A batch must be a list of sequences, not ${describeValue(batch)}.`, { code: 'batch' });
  return Array.from(list);
}
