import { describeValue, InputError } from '../../base/errors';
import type { State } from '../../sequence/sequence';
import { unitIn } from '../cells/field-names';
import { type Fields, isList, isMissing, isRecord } from '../cells/kinds';
import { NumberReader } from '../cells/numbers';
import { namesIn, type ReadSettings, takesStates } from '../cells/read-settings';
import { unitOfName } from '../cells/units';
import { TimeReader } from '../time/time-reader';
import { cellOf, type Column, columnsOf, findColumns, type Place, sampleOf } from './columns';
import { type Layout, layoutOf, type RowHints } from './layout';
import { listLayoutOf } from './list-layout';

const WHOLE_ROW: Layout = { time: [], values: [{ keys: [], name: '' }] };

/** Puts the position before the message of a cell's error. */
export function located(error: unknown, where: string): unknown {
  return error instanceof InputError ? new InputError(`${where}: ${error.message}`) : error;
}

/** Reads rows that are all values, all lists or all records. It finds their fields once, from the first that it gets. */
export class RowReader {
  /** The values' names, when the rows are records. */
  readonly fields?: readonly string[];
  readonly unit?: string;
  readonly columns: readonly Column[] = [];
  readonly numbers: NumberReader;
  private readonly layout: Layout = WHOLE_ROW;
  private readonly times: TimeReader;
  private readonly states: boolean;
  /** The length of a list, or 0 for other rows. */
  readonly width: number = 0;
  private series: unknown;

  /** What an `earlier` reader of the same source learned about its spelling carries over. */
  constructor(rows: readonly unknown[], settings: ReadSettings, hints: RowHints, earlier?: RowReader) {
    const first = rows.find((row) => !isMissing(row));
    if (isList(first)) {
      this.width = first.length;
      if (this.width === 0) throw new InputError(`At index ${rows.indexOf(first)}: the point is empty.`);
      this.layout = listLayoutOf(sampleOf(rows), this.width, settings, hints);
    } else if (isRecord(first)) {
      this.columns = columnsOf(sampleOf(rows), hints.declared);
      const waits = (hints.streamed || hints.timed) && !this.columns.some(({ kinds }) => kinds.has('date'));
      const lacksTime = namesIn(settings.timeField).some((name) => findColumns(this.columns, name).length === 0);
      const ids = hints.idField && !settings.valueFields ? findColumns(this.columns, hints.idField) : [];
      const usable = this.columns.filter((column) => !ids.includes(column));
      this.layout = layoutOf(usable, waits && lacksTime ? { ...settings, timeField: undefined } : settings);
      this.fields = this.layout.values.map(({ name }) => name);
      if (this.fields.length === 1) this.unit = unitOfName(this.layout.values[0].keys.at(-1) ?? '');
    }
    this.states = takesStates(settings);
    const timeName = this.layout.time[0]?.name;
    this.numbers = earlier?.numbers ?? new NumberReader(settings.decimal);
    this.times =
      earlier && earlier.layout.time[0]?.name === timeName
        ? earlier.times
        : new TimeReader(settings, { unit: unitIn(timeName ?? ''), now: hints.now });
  }

  get dimension(): number {
    return this.layout.values.length;
  }

  get hasTimes(): boolean {
    return this.layout.time.length > 0;
  }

  /** Lets later rows settle how earlier ones spell their numbers and dates. */
  survey(row: unknown): void {
    if (this.hasTimes) this.times.survey(cellOf(row, this.layout.time[0]));
    if (!this.states) for (const place of this.layout.values) this.numbers.survey(cellOf(row, place));
  }

  /** Epoch milliseconds, or NaN if the row has no time. */
  timeOf(row: unknown): number {
    const cell = this.timeCellOf(row);
    // The csv node makes a line of spaces into a row with nothing but a 0.
    return cell === 0 && isRecord(row) && Object.keys(row).length === 1 ? NaN : this.times.read(cell);
  }

  peekTimes(rows: readonly unknown[]): number[] {
    return this.times.peek(rows.map((row) => this.timeCellOf(row)));
  }

  isWhole(row: unknown): boolean {
    return this.layout.values.every((place) => !isMissing(cellOf(row, place)));
  }

  /** One entry a channel, NaN where it is missing. */
  valuesOf(row: unknown): State[] {
    this.assertAlike(row);
    return this.layout.values.map((place) => this.valueAt(row, place));
  }

  private timeCellOf(row: unknown): unknown {
    const { time } = this.layout;
    if (time.length < 2) return time.length === 0 ? undefined : cellOf(row, time[0]);
    const parts = time.map((place) => cellOf(row, place));
    if (parts.some(isMissing)) return undefined;
    return parts.some((part) => typeof part === 'object') ? parts : parts.map((part) => String(part).trim()).join(' ');
  }

  private valueAt(row: unknown, place: Place): State {
    try {
      return this.states ? this.numbers.readState(cellOf(row, place)) : this.numbers.read(cellOf(row, place));
    } catch (error) {
      throw this.fields ? located(error, `field ${describeValue(place.name)}`) : error;
    }
  }

  private assertAlike(row: unknown): void {
    if (isMissing(row)) return;
    if (this.fields) {
      if (!isRecord(row)) throw new InputError(`${describeValue(row)} has no fields, as the other rows have.`);
      this.assertSameSeries(row);
    } else if (isList(row) ? row.length !== this.width : this.width > 0) {
      const found = isList(row) ? `a list of dimension ${row.length}` : describeValue(row);
      const expected = this.width > 0 ? `lists of dimension ${this.width}` : 'single values of dimension 1';
      throw new InputError(`the point is ${found}, but those before it are ${expected}.`);
    }
  }

  private assertSameSeries(row: Fields): void {
    const place = this.layout.series;
    const series = place && cellOf(row, place);
    if (!place || typeof series !== 'string' || series === (this.series ??= series)) return;
    throw new InputError(
      `the rows mix the series ${describeValue(this.series)} and ${describeValue(series)} (field "${place.name}"). ` +
        'Send one series at a time.',
    );
  }
}
