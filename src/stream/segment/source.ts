import { describeValue, InputError } from '../../base/errors';
import { isDate, isList, isMissing, isRecord } from '../../input/cells/kinds';
import { cellOf, findColumns, type Place, sampleOf } from '../../input/fields/columns';
import { FieldReport } from '../../input/fields/field-report';
import { absentField } from '../../input/fields/layout';
import { placeAt, positionOf } from '../../input/fields/list-layout';
import { RowReader } from '../../input/fields/row-reader';
import { TimeReader } from '../../input/time/time-reader';
import type { State } from '../../sequence/sequence';
import { Level } from './level';
import type { Reading } from './segment';
import type { SegmentSettings } from './segment-settings';

/** What a message says about its rows. */
export interface Envelope {
  /** The csv node's columns, of which a row may leave some out. */
  readonly columns?: unknown;
  readonly fields?: readonly string[];
  readonly unit?: string;
  readonly fromFile: boolean;
  readonly timed: boolean;
  readonly many: boolean;
  /** Where a field that the rows lack is looked for. */
  readonly message: object;
}

const placeOf = (name: string): Place => ({ name, keys: name.split('.') });

/** Turns one topic's rows into readings. It looks for their fields again only when a row brings a new one. */
export class Source {
  private reader?: RowReader;
  /** The row in which the values were found. A later row's new fields are weighed against it. */
  private founder?: unknown;
  private keys = new Set<string>();
  /** Of the id, or of what is held against the threshold. */
  private marker?: Place;
  private readonly markerField?: string;
  private readonly report = new FieldReport();
  private readonly level = new Level();
  private readonly outerTime: Place;
  private outerTimes?: TimeReader;

  constructor(
    private readonly settings: SegmentSettings,
    private readonly now: () => number,
  ) {
    this.markerField = settings.mode === 'field' ? settings.idField : settings.thresholdField;
    this.outerTime = placeOf(settings.timeField ?? 'timestamp');
  }

  /** The fields that it chose by itself, such as "ENERGY.Power". */
  get guessed(): string | undefined {
    return this.report.guessed;
  }

  /** The paths of the last message's usable fields, also if that message was refused. */
  get availableFields(): string[] {
    return this.report.availableFields;
  }

  /** Call it before `read`. It throws if the rows' fields are ambiguous, and then changes nothing. */
  prepare(rows: readonly unknown[], envelope: Envelope): RowReader {
    this.report.see(rows);
    const sample = sampleOf(rows);
    if (this.reader && sample.every((row) => this.fits(row))) return this.reader;
    const { settings, markerField } = this;
    const { columns, fromFile, timed } = envelope;
    const first = sample.find((row) => !isMissing(row));
    const examples = isRecord(first) && isRecord(this.founder) ? [...sample, this.founder] : sample;
    const hints = {
      streamed: true,
      timed,
      declared: typeof columns === 'string' ? columns.split(',') : undefined,
      idField: settings.mode === 'field' ? settings.idField : undefined,
      now: fromFile ? undefined : this.now,
    };
    const reader = new RowReader(examples, settings, hints, this.reader);
    const position = markerField === undefined ? NaN : positionOf(markerField);
    if (markerField)
      this.marker = position < reader.width ? placeAt(position) : findColumns(reader.columns, markerField)[0];
    this.keys = new Set(reader.columns.filter(({ kinds }) => kinds.size > 0).map(({ keys }) => keys[0]));
    if (examples === sample)
      this.founder = reader.dimension > 0 ? sample.find((row) => reader.isWhole(row)) : undefined;
    this.report.guessed = (!settings.valueFields && reader.fields?.join(', ')) || undefined;
    return (this.reader = reader);
  }

  /** `time` is the row's entry in the message's list of times. Undefined if the row lacks the time that others have. */
  read(reader: RowReader, row: unknown, envelope: Envelope, time?: unknown): Reading | undefined {
    const { mode, missing, thresholdField } = this.settings;
    const values = isMissing(row) ? [] : reader.valuesOf(row);
    const fields = reader.fields ?? (envelope.fields?.length === values.length ? envelope.fields : undefined);
    const at = this.timeOf(reader, row, envelope, time);
    const untimed = Number.isNaN(at) && (envelope.timed || (reader.hasTimes && (envelope.many || envelope.fromFile)));
    if (missing === 'error' && (untimed || values.length === 0 || values.some(Number.isNaN))) {
      throw new InputError(`The reading's ${untimed ? 'time' : 'value'} is missing, and missing is "error".`);
    }
    if (untimed) return undefined;
    const marker = values.length > 0 ? this.markerOf(reader, row, envelope) : undefined;
    const level = thresholdField ? reader.numbers.read(marker) : this.level.of(values, fields, at || this.now());
    const id = mode === 'field' ? toId(marker) : undefined;
    return { time: at, values, fields, unit: envelope.unit ?? reader.unit, level, id, fromFile: envelope.fromFile };
  }

  private fits(row: unknown): boolean {
    const { fields, width } = this.reader as RowReader;
    if (!isRecord(row)) return isMissing(row) || (!fields && width === (isList(row) ? row.length : 0));
    if (!fields?.length) return false;
    for (const key in row) if (!this.keys.has(key) && !isMissing(row[key])) return false;
    return true;
  }

  private timeOf(reader: RowReader, row: unknown, envelope: Envelope, listed: unknown): number {
    const own = reader.timeOf(row);
    if (!Number.isNaN(own)) return own;
    const outer = envelope.many ? listed : cellOf(envelope.message, this.outerTime);
    if (outer === undefined) return NaN;
    return (this.outerTimes ??= new TimeReader(this.settings, { unit: 'milliseconds', now: this.now })).read(outer);
  }

  private markerOf(reader: RowReader, row: unknown, envelope: Envelope): unknown {
    const { marker, markerField } = this;
    if (marker || markerField === undefined) return marker && cellOf(row, marker);
    const outer = cellOf(envelope.message, placeOf(markerField));
    if (outer !== undefined) return outer;
    throw absentField(this.settings.mode === 'field' ? 'idField' : 'thresholdField', markerField, reader.columns);
  }
}

function toId(cell: unknown): State | undefined {
  if (cell === undefined || cell === null || cell === '') return undefined;
  if (typeof cell === 'string' || Number.isFinite(cell)) return cell as State;
  if (typeof cell !== 'object' || isDate(cell)) return String(cell);
  throw new InputError(`The id must be text or a number, not ${describeValue(cell)}.`);
}
