import { describeValue, InputError } from '../../base/errors';
import { isDate, isMissing } from '../cells/kinds';
import type { ReadSettings } from '../cells/read-settings';
import { type DayOrder, type Days, parseWrittenTime, type WrittenTime } from './dates';
import { fromEpoch, TIME_UNITS } from './epochs';
import { NUMERIC_FORMATS, parserFor, SPREADSHEET } from './time-format';
import { DAY, wallClockOf } from './zones';

const SPREADSHEET_DAY_ZERO = Date.UTC(1899, 11, 30);
const LATEST_DATE = 8.64e15;
const COUNT = /^[+-]?\d+([.,]\d+)?(e[+-]?\d+)?$/i;

/** A format for the day alone also serves a day that was joined with its clock. */
function inFormat(format: string, text: string): WrittenTime | undefined {
  const parse = parserFor(format);
  const whole = parse(text);
  const parts = whole ? null : /^(.{1,40}) (\d\d?:\d\d(?::\d\d)?)$/.exec(text);
  const [day, clock] = parts ? [parse(parts[1]), parseWrittenTime(parts[2])] : [];
  return whole ?? (day?.days && clock && { ...day, clock: clock.clock });
}

export interface TimeHints {
  /** For numbers that are no date in this century. */
  readonly unit?: string;
  /** They came beside the rows, where the palette's own nodes put epoch milliseconds whatever `timeFormat` says. */
  readonly listed?: boolean;
  /** Milliseconds may count from a device's start, and so be as large as seconds since 1970. */
  readonly isUptime?: boolean;
  /** For a live source, whose doubtful date is today's if it can be. */
  readonly now?: () => number;
}

/** Reads the times of one source, whose plain dates (13/04) settle its doubtful ones (03/04). */
export class TimeReader {
  private orders: readonly DayOrder[] = ['day first', 'month first', 'year first'];
  private surveyed = false;
  private previous = NaN;
  private countsFromEpoch?: boolean;

  constructor(
    private readonly settings: Pick<ReadSettings, 'timeFormat' | 'timeZone'>,
    private readonly hints: TimeHints = {},
  ) {}

  /** Learns from a cell ahead of its turn. */
  survey(cell: unknown): void {
    if (this.surveyed || typeof cell !== 'string' || this.settings.timeFormat || isMissing(cell)) return;
    const days = parseWrittenTime(cell.trim())?.days;
    if (days) this.narrow(days);
    this.surveyed = this.orders.length === 1 || (days ? days.has('plain') : COUNT.test(cell));
  }

  /** Epoch milliseconds, or NaN for a missing time. */
  read(cell: unknown): number {
    const time = this.convert(cell);
    if (Math.abs(time) > LATEST_DATE)
      throw new InputError(`${describeValue(cell)} is not a time.`, { code: 'timeFormat' });
    if (!Number.isNaN(time)) this.previous = time;
    return time;
  }

  /** Reads some cells ahead of their turn. Those that are no times give NaN. */
  peek(cells: readonly unknown[]): number[] {
    const { previous } = this;
    const times = cells.map((cell) => {
      try {
        return this.read(cell);
      } catch {
        return NaN;
      }
    });
    this.previous = previous;
    return times;
  }

  private convert(cell: unknown): number {
    if (typeof cell === 'number' || typeof cell === 'bigint') return this.fromCount(Number(cell));
    if (isMissing(cell)) return NaN;
    if (isDate(cell)) return cell.getTime();
    if (typeof cell !== 'string') throw new InputError(`${describeValue(cell)} is not a time.`, { code: 'timeFormat' });
    const text = cell.trim();
    const format = this.textFormat();
    const written = format ? inFormat(format, text) : COUNT.test(text) ? undefined : parseWrittenTime(text);
    if (written) return this.instantOf(written, text);
    if (COUNT.test(text)) return this.fromCount(Number(text.replace(',', '.')));
    const advice = format ? ` in the timeFormat "${format}".` : '. If it is one, set timeFormat.';
    throw new InputError(`${describeValue(text)} is not a time${advice}`, { code: 'timeFormat' });
  }

  private textFormat(): string | undefined {
    const { timeFormat } = this.settings;
    return timeFormat === undefined || NUMERIC_FORMATS.includes(timeFormat) ? undefined : timeFormat;
  }

  private fromCount(count: number): number {
    if (!Number.isFinite(count)) return count;
    const { timeFormat = '' } = this.settings;
    const epoch = fromEpoch(count);
    // Times that start near zero keep their unit when they grow as large as a date.
    this.countsFromEpoch ??= this.isEpoch(count, epoch);
    if (this.hints.unit && this.countsFromEpoch && !Number.isNaN(epoch)) return epoch;
    if (timeFormat === SPREADSHEET) {
      return this.onWallClock(SPREADSHEET_DAY_ZERO + Math.round((count * DAY) / 1000) * 1000, String(count));
    }
    const convert = TIME_UNITS.get(timeFormat) ?? TIME_UNITS.get(this.hints.unit ?? '');
    if (convert) return convert(count);
    const format = this.textFormat();
    if (!format && !Number.isNaN(epoch)) return epoch;
    const written = (format ? parserFor(format) : parseWrittenTime)(String(count));
    if (written) return this.instantOf(written, String(count));
    if (!Number.isNaN(epoch)) return epoch;
    throw new InputError(
      `the time ${count} is ambiguous, as its unit is unknown. Set timeFormat to one of ${NUMERIC_FORMATS.join(', ')}.`,
      { code: 'timeFormat' },
    );
  }

  /** Whether to go by a number's size, and not by the unit that a setting or a name gives. */
  private isEpoch(count: number, epoch: number): boolean {
    const { unit, listed, isUptime } = this.hints;
    if (NUMERIC_FORMATS.includes(this.settings.timeFormat ?? '')) return listed === true && epoch === count;
    return !Number.isNaN(epoch) && !(isUptime && unit === 'milliseconds' && epoch > count);
  }

  private narrow(days: Days): DayOrder[] {
    const fitting = this.orders.filter((order) => days.has(order));
    if (fitting.length > 0) this.orders = fitting;
    return fitting;
  }

  private midnightOf(days: Days, text: string): number {
    const plain = days.get('plain');
    if (plain !== undefined) return plain;
    const fitting = this.narrow(days);
    const midnight = days.get(fitting[0]);
    if (midnight !== undefined && fitting.every((order) => days.get(order) === midnight)) return midnight;
    const noonBefore = (this.hints.now?.() ?? NaN) - DAY / 2;
    const today = [...days.values()].find((day) => Math.abs(day - noonBefore) < 1.5 * DAY);
    if (today !== undefined) return today;
    const cause =
      midnight === undefined
        ? `other dates have the ${this.orders.join(' or ')}, but this one cannot`
        : `it could have the ${fitting.join(' or the ')}`;
    throw new InputError(
      `the date ${describeValue(text)} is ambiguous: ${cause}. Set timeFormat, such as "dd/MM/yyyy HH:mm:ss".`,
      { code: 'timeFormat' },
    );
  }

  private instantOf({ days, clock, offset }: WrittenTime, text: string): number {
    // A clock without a date runs on past midnight.
    if (!days) return clock + (Math.round((this.previous - clock) / DAY) || 0) * DAY;
    const shown = this.midnightOf(days, text) + clock;
    return offset === undefined ? this.onWallClock(shown, text) : shown - offset;
  }

  private onWallClock(shown: number, text: string): number {
    const clock = wallClockOf(this.settings.timeZone);
    const instants = clock.instantsOf(shown);
    if (instants.length === 0) {
      throw new InputError(
        `the time ${describeValue(text)} does not exist in ${clock.zone.name}. Set timeZone to the zone it was written in.`,
        { code: 'timeZone' },
      );
    }
    // In the hour that comes twice, the reading before tells which one is meant.
    const [first, second = first] = instants;
    return Math.abs(second - this.previous) <= Math.abs(first - this.previous) ? second : first;
  }
}
