// A written time is split into a day and a clock. Luxon reads the day, once for all the readings on it.
import { luxon } from '../cells/lazy-libraries';
import { memoize } from '../cells/memoize';
import { MINUTE } from './zones';

export type DayOrder = 'day first' | 'month first' | 'year first';

/** The midnight that a written day stands for in each order that fits it, as if in UTC. */
export type Days = ReadonlyMap<DayOrder | 'plain', number>;

export interface WrittenTime {
  /** Absent for a clock alone. */
  readonly days?: Days;
  /** Milliseconds since midnight. */
  readonly clock: number;
  /** Milliseconds ahead of UTC, when the text says. */
  readonly offset?: number;
}

export const IN_UTC = { zone: 'utc', locale: 'en-US' };

const LONGEST_TIME = 80;
const CLOCK =
  /(?:^|[T_:-]|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT)?(?:([+-])(\d\d?):?(\d\d)?)?(?: UTC| \(.*\)|\[.*\])?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const NAMED_MONTH_FORMATS = ['MMM', 'MMMM'].flatMap((month) => [
  `d ${month} yyyy`,
  `${month} d yyyy`,
  `yyyy ${month} d`,
  `d ${month} yy`,
  `${month} d yy`,
]);

function formatsFor(day: string): [DayOrder | 'plain', string][] {
  if (/[a-z]/i.test(day)) return NAMED_MONTH_FORMATS.map((format) => ['plain', format]);
  if (/^(19|20)\d{6}$/.test(day)) return [['plain', 'yyyyMMdd']];
  if (/^\d{4}\D/.test(day)) return [['plain', 'yyyy M d']];
  const year = /\d{4}$/.test(day) ? 'yyyy' : 'yy';
  const formats: [DayOrder, string][] = [
    ['day first', `d M ${year}`],
    ['month first', `M d ${year}`],
    ['year first', 'yy M d'],
  ];
  // Those who write dots put the day first.
  return day.includes('.') ? [['plain', formats[0][1]], formats[1]] : formats;
}

const daysOf = memoize((day: string): Days => {
  const words = day
    .replace(WEEKDAY, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, '')
    .replace(/\bsept\b/i, 'Sep')
    .replace(/[-/.,\s年月日]+/g, ' ')
    .trim();
  const days = new Map<DayOrder | 'plain', number>();
  if (!/^(\d{8}|\w+ \w+ \d+)$/.test(words)) return days;
  for (const [order, format] of formatsFor(day)) {
    const parsed = luxon().DateTime.fromFormat(words, format, IN_UTC);
    if (parsed.isValid && !days.has('plain')) days.set(order, parsed.toMillis());
  }
  return days;
});

function splitAtClock(text: string): WrittenTime | undefined {
  const match = CLOCK.exec(text);
  if (!match) return { days: daysOf(text), clock: 0 };
  const [, hours, minutes, seconds = '0', fraction, half, utc, sign, offsetHours, offsetMinutes = '0'] = match;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  const clock =
    (hour * 60 + +minutes) * MINUTE + +seconds * 1000 + (fraction ? +fraction.padEnd(3, '0').slice(0, 3) : 0);
  if (+hours > (half ? 12 : 24) || +minutes > 59 || +seconds > 60) return undefined;
  const ahead = sign ? (sign === '-' ? -1 : 1) * (+offsetHours * 60 + +offsetMinutes) * MINUTE : undefined;
  const days = match.index > 0 ? daysOf(text.slice(0, match.index)) : undefined;
  return { days, clock, offset: ahead ?? (utc ? 0 : undefined) };
}

/** The standard spellings that have no clock at their end, or one without colons. */
function readStandard(text: string): WrittenTime | undefined {
  const { DateTime } = luxon();
  const iso = text.replace(/^(\d{8})[ _-]?(\d{4}|\d{6})$/, '$1T$2');
  const isIso = /^(19|20)[\d-]{6,8}T\d/.test(iso);
  if (!isIso && !/\d\d:\d\d/.test(text)) return undefined;
  const parsed = isIso ? DateTime.fromISO(iso, IN_UTC) : DateTime.fromRFC2822(text, IN_UTC);
  const found = parsed.isValid
    ? parsed
    : DateTime.fromFormat(text.replace(/ +/g, ' '), 'EEE MMM d H:mm:ss yyyy', IN_UTC);
  if (!found.isValid) return undefined;
  const zoned = isIso ? /T.*[Z+-]/i.test(iso) : parsed.isValid;
  return { days: new Map([['plain', found.toMillis()]]), clock: 0, offset: zoned ? 0 : undefined };
}

/** An interval, as in "01.03.2026 10:00 - 10:15" or "10:00-10:15". After a date, "-10:15" is an offset. */
const INTERVAL = /^(?:(.*\d:\d\d.*?)(?: [-–] | to | bis |\/(?=\d{4}-))\d.*:\d\d.*|(\d\d?:\d\d)[-–]\d\d?:\d\d)$/;

/** Undefined unless the text is a date, a clock time or both. An interval counts from its start. */
export function parseWrittenTime(whole: string): WrittenTime | undefined {
  if (whole.length > LONGEST_TIME) return undefined;
  const interval = whole.endsWith('Z') && !whole.includes('/') ? null : INTERVAL.exec(whole);
  const text = interval ? (interval[1] ?? interval[2]) : whole;
  const written = splitAtClock(text);
  return written && written.days?.size !== 0 ? written : readStandard(text);
}
