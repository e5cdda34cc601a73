import { describeValue, InputError } from '../../base/errors';
import { isDate, isMissing } from '../../input/cells/kinds';
import { isSwitch } from '../../input/cells/numbers';
import { cellOf, findColumns, type Place } from '../../input/fields/columns';
import { FieldReport } from '../../input/fields/field-report';
import { absentField } from '../../input/fields/layout';
import { placeAt, positionOf } from '../../input/fields/list-layout';
import type { Arrival, RowReader } from '../../input/fields/row-reader';
import { RowDecoder } from '../../input/row-decoder';
import { Standstill } from '../../input/time/standstill';
import { TimeReader } from '../../input/time/time-reader';
import type { State } from '../../sequence/sequence';
import { FieldTracker } from './field-tracker';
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

/** So many messages without a reading, before there was one, are an error. Some devices send only what has changed. */
const PATIENCE = { usual: 3, partial: 30 };

const declaredIn = ({ columns }: Envelope): string[] | undefined =>
  typeof columns === 'string' ? columns.split(',') : undefined;
const isTable = ({ many, columns }: Envelope): boolean => many || typeof columns === 'string';
const isLive = (envelope: Envelope): boolean =>
  !isTable(envelope) && !envelope.fromFile && !('parts' in envelope.message);
const arrivalOf = (envelope: Envelope): Arrival => ({
  isLive: isLive(envelope),
  maySplit: !envelope.many,
  unit: envelope.unit,
});

/** Turns one topic's rows into readings. */
export class Source {
  private readonly fields: FieldTracker;
  private decoder?: RowDecoder;
  /** Of the id, or of what is held against the threshold. */
  private marker?: Place;
  private readonly markerField?: string;
  private readonly report = new FieldReport();
  private readonly level: Level;
  private readonly outerTime: Place;
  private outerTimes?: TimeReader;
  private lastId?: State;
  private lastType?: string;
  /** The messages so far, while none has had a reading, and what was wrong with the last. */
  private unread?: { count: number; lack?: InputError } = { count: 0 };
  private changesOfType = 0;
  private retractions = 0;
  private handovers = 0;
  private expectsStates = false;
  /** Its readings so far were bare words such as "true", which a device may send to say that it is there. */
  private onlySwitches?: boolean;
  private readonly standstill: Standstill;

  constructor(
    readonly settings: SegmentSettings,
    private readonly now: () => number,
  ) {
    this.fields = new FieldTracker(settings);
    this.standstill = new Standstill(now);
    this.level = new Level(settings.threshold === 'auto');
    this.markerField = settings.mode === 'field' ? settings.idField : settings.thresholdField;
    this.outerTime = placeOf(settings.timeField ?? 'timestamp');
  }

  /** The fields that it chose by itself, such as "ENERGY.Power". */
  get guessed(): string | undefined {
    return this.report.guessed;
  }

  get guessedTime(): string | undefined {
    return this.standstill.isFound ? undefined : this.report.guessedTime;
  }

  /** The paths of the last message's usable fields, also if that message was refused. */
  get availableFields(): string[] {
    return this.report.availableFields;
  }

  /** For a machine that is known to report states, so that its first "off" is one, and not a switch's 0. */
  expectStates(): void {
    this.expectsStates = true;
  }

  /** Call it first. It gives the rows that a protocol's lines or a table of days stand for, and other rows as they are. */
  decode(rows: readonly unknown[], envelope: Envelope): readonly unknown[] {
    if (rows.length === 1 && isSwitch(rows[0]) && this.readsNumbersByName()) return [null];
    this.report.see(rows);
    this.decoder ??= new RowDecoder(this.settings, envelope.fromFile ? undefined : this.now);
    return this.decoder.decode(rows, { table: isTable(envelope), declared: declaredIn(envelope) });
  }

  /** Call it before `read`. It throws if the rows' fields are ambiguous, and then changes nothing. */
  prepare(rows: readonly unknown[], envelope: Envelope): RowReader {
    this.report.see(rows);
    const known = this.fields.readerOf(rows);
    if (known) return known;
    const { settings, markerField } = this;
    const reader = this.fields.choose(rows, {
      streamed: true,
      single: !isTable(envelope),
      timed: envelope.timed,
      stamped: cellOf(envelope.message, this.outerTime) !== undefined,
      declared: declaredIn(envelope),
      words: settings.wordsAreStates,
      idField: settings.mode === 'field' ? settings.idField : undefined,
      now: envelope.fromFile ? undefined : this.now,
      splitAdvice: (field) => `To tell them apart, set groupBy to ${describeValue(`${settings.property}.${field}`)}.`,
    });
    const position = markerField === undefined ? NaN : positionOf(markerField);
    if (markerField)
      this.marker = position < reader.width ? placeAt(position) : findColumns(reader.columns, markerField)[0];
    this.report.chose(reader, settings);
    return reader;
  }

  /** `time` is the row's entry in the message's list of times. Undefined if the row lacks the reading or its time. */
  read(reader: RowReader, row: unknown, envelope: Envelope, time?: unknown): Reading | undefined {
    const { mode, missing, thresholdField } = this.settings;
    const isEmpty = isMissing(row) || reader.dimension === 0;
    const marker = isEmpty ? undefined : this.markerOf(reader, row, envelope);
    const id = mode === 'field' ? toId(marker) : undefined;
    // The next trip or lot may well be another vehicle's or machine's.
    if (id !== undefined && id !== this.lastId) reader.sources.forget();
    this.lastId = id ?? this.lastId;
    if (this.expectsStates) reader.expectStates();
    const values = isEmpty ? [] : reader.valuesOf(row, arrivalOf(envelope));
    const isAbsent = values.every(Number.isNaN);
    if (!isAbsent) this.noteReading(reader, row, values);
    else if (missing === 'error') throw reader.layout.lack ?? missingError('value');
    else if (isEmpty && !isMissing(row)) this.noteLack(reader);
    // A gap is only worth its place if it is to be filled, or tells whether the machine runs.
    const isFilled = missing === 'interpolate' && !(isEmpty && reader.fields);
    if (isAbsent && !isFilled && !(thresholdField && !isMissing(marker))) return undefined;

    const told = this.timeOf(reader, row, envelope, time);
    const isGuessed = this.report.guessedTime !== undefined && isLive(envelope);
    const at = isGuessed ? this.standstill.check(told, values[0]) : told;
    const untimed = Number.isNaN(at) && (envelope.timed || (reader.hasTimes && (envelope.many || envelope.fromFile)));
    if (missing === 'error' && (untimed || values.some(Number.isNaN))) throw missingError(untimed ? 'time' : 'value');
    if (untimed) return undefined;
    const fields = reader.fields ?? (envelope.fields?.length === values.length ? envelope.fields : undefined);
    const level = thresholdField ? reader.numbers.read(marker) : this.level.of(values, fields, at || this.now());
    return { time: at, values, fields, unit: reader.unitGiven(envelope.unit), level, id, fromFile: envelope.fromFile };
  }

  /** True once after it has found that its readings so far were of the wrong field, or of several sources. */
  takeRetraction(): boolean {
    const { corrections, reader } = this.fields;
    const before = this.retractions;
    this.retractions = corrections + this.changesOfType + (reader?.sources.mixUps ?? 0);
    return this.retractions > before;
  }

  /** True once after a reading that is another source's than the one before. */
  takeHandover(): boolean {
    const before = this.handovers;
    this.handovers = this.fields.reader?.sources.handovers ?? 0;
    return this.handovers > before;
  }

  /** Throws, once, if messages have come and none has had a reading. */
  assertUnderstood(): void {
    const lack = this.unread?.lack;
    if (!lack) return;
    this.unread = { count: 0 };
    throw lack;
  }

  private readsNumbersByName(): boolean {
    const { reader } = this.fields;
    return (
      this.unread === undefined &&
      (reader?.columns.some((column) => column === reader.layout.values[0] && column.kinds.has('number')) ?? false)
    );
  }

  private noteReading(reader: RowReader, row: unknown, [value]: readonly State[]): void {
    this.unread = undefined;
    if (this.onlySwitches !== false) {
      if (this.onlySwitches && reader.fields && this.readsNumbersByName()) this.changesOfType++;
      this.onlySwitches = isSwitch(row);
    }
    if (!this.settings.wordsAreStates || this.settings.valueType === 'state') return;
    if (typeof value !== (this.lastType ?? typeof value)) this.changesOfType++;
    this.lastType = typeof value;
  }

  private noteLack({ layout: { lack, partial } }: RowReader): void {
    if (!this.unread || !lack) return;
    this.unread.lack = lack;
    if (++this.unread.count >= (partial ? PATIENCE.partial : PATIENCE.usual)) this.assertUnderstood();
  }

  private timeOf(reader: RowReader, row: unknown, envelope: Envelope, listed: unknown): number {
    const own = reader.timeOf(row);
    if (!Number.isNaN(own)) return own;
    const outer = envelope.many ? listed : cellOf(envelope.message, this.outerTime);
    if (outer === undefined) return NaN;
    return (this.outerTimes ??= new TimeReader(this.settings, {
      unit: 'milliseconds',
      listed: true,
      now: this.now,
    })).read(outer);
  }

  private markerOf(reader: RowReader, row: unknown, envelope: Envelope): unknown {
    const { marker, markerField } = this;
    if (marker || markerField === undefined) return marker && cellOf(row, marker);
    const outer = cellOf(envelope.message, placeOf(markerField));
    if (outer !== undefined) return outer;
    throw absentField(this.settings.mode === 'field' ? 'idField' : 'thresholdField', markerField, reader.columns);
  }
}

function missingError(what: 'time' | 'value'): InputError {
  return new InputError(`The reading's ${what} is missing, and missing is "error".`, { code: 'gap' });
}

function toId(cell: unknown): State | undefined {
  if (cell === undefined || cell === null || cell === '') return undefined;
  if (typeof cell === 'string' || Number.isFinite(cell)) return cell as State;
  if (typeof cell !== 'object' || isDate(cell)) return String(cell);
  throw new InputError(`The id must be text or a number, not ${describeValue(cell)}.`);
}
