import { describeValue, InputError } from '../../base/errors';
import type { State } from '../../sequence/sequence';
import { unitIn, zoneIn } from '../cells/field-names';
import { isDate, isList, isMissing, isRecord } from '../cells/kinds';
import { NumberReader } from '../cells/numbers';
import { QuantityReader } from '../cells/quantities';
import { namesIn, type ReadSettings, takesStates } from '../cells/read-settings';
import { StateWords, tellsPresence } from '../cells/words';
import type { Sighting } from '../devices/label-trail';
import { asDateAndClock, joinTime } from '../time/time-parts';
import { TimeReader } from '../time/time-reader';
import { wallClockOf } from '../time/zones';
import { cellOf, type Column, columnsOf, findColumns, type Place, sampleOf } from './columns';
import { type Layout, layoutOf, type RowHints } from './layout';
import { listLayoutOf } from './list-layout';
import { SourceGuard } from './source-guard';
import { failsCheck, isNowhere } from './validity';

const WHOLE_ROW: Layout = { time: [], values: [{ keys: [], name: '' }] };

/** What a row's message tells about it. */
export interface Arrival extends Omit<Sighting, 'stamp'> {
  /** For a row that names none. */
  readonly unit?: string;
}

const IN_TABLE: Arrival = { isLive: false, maySplit: false };

/** Puts the position before the message of a cell's error. */
export function located(error: unknown, where: string): unknown {
  return error instanceof InputError ? new InputError(`${where}: ${error.message}`, { code: error.code }) : error;
}

const haveDecimalCommas = (columns: readonly Column[]): boolean =>
  columns.some(({ marks }) => marks.has(',')) && !columns.some(({ marks }) => marks.has('.'));

const validZone = (name: string | undefined): string | undefined =>
  name && wallClockOf(name).zone.isValid ? name : undefined;

function recordLayoutOf(columns: readonly Column[], settings: ReadSettings, hints: RowHints): Layout {
  const waits = (hints.streamed || hints.timed) && !columns.some(({ kinds }) => kinds.has('date'));
  const lacksTime = namesIn(settings.timeField).some((name) => findColumns(columns, name).length === 0);
  const ids = hints.idField ? findColumns(columns, hints.idField) : [];
  const usable = settings.valueFields ? columns : columns.filter((column) => !ids.includes(column));
  const layout = layoutOf(usable, waits && lacksTime ? { ...settings, timeField: undefined } : settings, hints);
  return { ...layout, labels: layout.labels?.filter(({ name }) => !ids.some((id) => id.name === name)) };
}

/** Reads rows that are all values, all lists or all records. It finds their fields once, from the first that it gets. */
export class RowReader {
  /** The values' names, when the rows are records. */
  readonly fields?: readonly string[];
  readonly columns: readonly Column[] = [];
  readonly layout: Layout = WHOLE_ROW;
  readonly numbers: NumberReader;
  readonly sources: SourceGuard;
  /** The length of a list, or 0 for other rows. */
  readonly width: number = 0;
  private readonly channels: readonly QuantityReader[];
  private readonly times: TimeReader;
  private readonly states: boolean;
  private readonly hasDoubts: boolean;
  private readonly hasFormat: boolean;
  private readonly words?: StateWords;

  /** What an `earlier` reader of the same source learned about its spelling carries over. */
  constructor(rows: readonly unknown[], settings: ReadSettings, hints: RowHints, earlier?: RowReader) {
    const first = rows.find((row) => !isMissing(row));
    const sample = rows.includes(null) ? sampleOf(rows.filter((row) => row !== null)) : sampleOf(rows);
    if (isList(first)) {
      this.width = first.length;
      if (this.width === 0)
        throw new InputError(`At index ${rows.indexOf(first)}: the point is empty.`, { code: 'empty' });
      this.layout = listLayoutOf(sample, this.width, settings, hints);
    } else if (isRecord(first)) {
      this.columns = columnsOf(sample, hints.declared);
      this.layout = recordLayoutOf(this.columns, settings, hints);
      this.fields = this.layout.values.map(({ name }) => name);
    }
    const { time, values } = this.layout;
    this.hasDoubts = this.layout.labels?.some(({ doubt }) => doubt) ?? false;
    this.hasFormat = settings.timeFormat !== undefined;
    this.states = takesStates(settings);
    this.numbers = earlier?.numbers ?? new NumberReader(settings.decimal, haveDecimalCommas(this.columns));
    this.sources = earlier?.sources ?? new SourceGuard(hints.splitAdvice ?? (() => 'Send one source at a time.'));
    this.channels = values.map(({ name, label = '' }, at) =>
      earlier?.layout.values[at]?.name === name
        ? earlier.channels[at]
        : new QuantityReader(this.numbers, label, this.layout.customaryUnit),
    );
    if (hints.words && values.length === 1) {
      this.words = (earlier?.channels[0] === this.channels[0] && earlier.words) || new StateWords();
    }
    const timeName = time.map(({ name }) => name).join(' ');
    this.times =
      earlier?.layout.time.map(({ name }) => name).join(' ') === timeName
        ? earlier.times
        : new TimeReader(
            { ...settings, timeZone: validZone(zoneIn(timeName)) ?? settings.timeZone },
            { unit: unitIn(timeName), isUptime: !/stamp|epoch|unix/i.test(timeName), now: hints.now },
          );
  }

  get dimension(): number {
    return this.layout.values.length;
  }

  get hasTimes(): boolean {
    return this.layout.time.length > 0;
  }

  /** The one that all channels have: by the values so far, or else as their message has `given` it, or by their names. */
  unitGiven(given: string | undefined): string | undefined {
    const { channels } = this;
    if (given !== undefined && !channels[0]?.isWritten) return given;
    const unit = channels[0]?.unit;
    return this.states || channels.some((channel) => channel.unit !== unit) ? undefined : unit;
  }

  /** Lets later rows settle how earlier ones spell their numbers and dates. */
  survey(row: unknown): void {
    if (this.hasTimes) this.times.survey(cellOf(row, this.layout.time[0]));
    if (!this.states) this.layout.values.forEach((place, at) => this.channels[at].survey(cellOf(row, place)));
  }

  /** Epoch milliseconds, or NaN if the row has no time. */
  timeOf(row: unknown): number {
    const cell = this.timeCellOf(row);
    // The csv node makes a line of spaces into a row with nothing but a 0.
    return cell === 0 && isRecord(row) && Object.keys(row).length === 1 ? NaN : this.times.read(cell);
  }

  /** For rows that are not read yet, or have no values. A time that cannot be read gives NaN. */
  peekTimes(rows: readonly unknown[]): number[] {
    return this.times.peek(rows.map((row) => this.timeCellOf(row)));
  }

  isWhole(row: unknown): boolean {
    return this.layout.values.every((place) => !isMissing(cellOf(row, place)));
  }

  /** One entry a channel, NaN where it is missing. */
  valuesOf(row: unknown, { isLive, maySplit, unit }: Arrival = IN_TABLE): State[] {
    this.assertAlike(row);
    const { values: places, labels, checks, isPosition, sides } = this.layout;
    if (checks?.length && failsCheck(row, checks)) return places.map(() => NaN);
    if (labels?.length && this.isWhole(row))
      this.sources.check(row, labels, { isLive, maySplit, stamp: this.hasDoubts ? this.stampOf(row) : undefined });
    const values = places.map((place, channel) => this.valueAt(row, place, channel, unit));
    if (isPosition && isNowhere(values)) return values.fill(NaN);
    return sides
      ? values.map((value, at) => (/^[SW]$/.test(String(cellOf(row, sides[at]))) ? -Math.abs(Number(value)) : value))
      : values;
  }

  /** For a whole table. Sources that it lists one after the other take turns once the rows are in order of time. */
  assertOneSource(rows: readonly unknown[], times: readonly number[]): void {
    const doubtful = this.layout.labels?.filter(({ doubt }) => doubt) ?? [];
    if (doubtful.length === 0 || times.every((time, at) => !(time < times[at - 1]))) return;
    this.sources.forget();
    const order = [...times.keys()].filter((at) => !Number.isNaN(times[at])).sort((a, b) => times[a] - times[b]);
    for (const at of order)
      this.sources.check(rows[at], doubtful, { ...IN_TABLE, stamp: this.layout.isDaily ? undefined : times[at] });
  }

  /** Words such as "off" are states from the start, and not only after a word that can be no switch's. */
  expectStates(): void {
    this.words?.expect();
  }

  /** Rows that have only their day may well share it, so that tells nothing. */
  private stampOf(row: unknown): unknown {
    const { time, isDaily } = this.layout;
    let stamp: unknown;
    for (const place of isDaily ? [] : time) {
      const cell = cellOf(row, place);
      const part = typeof cell === 'object' ? (isDate(cell) ? cell.getTime() : undefined) : cell;
      stamp = stamp === undefined ? part : `${String(stamp)} ${String(part)}`;
    }
    return stamp;
  }

  private timeCellOf(row: unknown): unknown {
    const { time } = this.layout;
    if (time.length < 2) return time.length === 0 ? undefined : cellOf(row, time[0]);
    const parts = time.map((place) => cellOf(row, place));
    return joinTime(this.hasFormat ? parts : asDateAndClock(parts, this.layout.firstHour));
  }

  private valueAt(row: unknown, place: Place, channel: number, unit?: string): State {
    const cell = cellOf(row, place);
    try {
      if (this.states) return this.numbers.readState(cell);
      const state = this.words?.stateIn(cell);
      if (state !== undefined || tellsPresence(cell)) return state ?? NaN;
      const value = this.channels[channel].read(cell, (this.layout.unit && cellOf(row, this.layout.unit)) ?? unit);
      return place.divisor ? value / place.divisor : value;
    } catch (error) {
      throw this.fields ? located(error, `field ${describeValue(place.name)}`) : error;
    }
  }

  private assertAlike(row: unknown): void {
    if (isMissing(row)) return;
    if (this.fields) {
      if (!isRecord(row)) throw new InputError(`${describeValue(row)} has no fields, as the other rows have.`);
    } else if (isList(row) ? row.length !== this.width : this.width > 0) {
      const found = isList(row) ? `a list of dimension ${row.length}` : describeValue(row);
      const expected = this.width > 0 ? `lists of dimension ${this.width}` : 'single values of dimension 1';
      throw new InputError(`the point is ${found}, but those before it are ${expected}.`, { code: 'channels' });
    }
  }
}
