// Meters export a day in each row, with a column for each hour, half hour or quarter.
import { assertHeapRoom } from '../cells/heap-room';
import { type Fields, isMissing, isRecord } from '../cells/kinds';
import { columnsOf, kindOf } from './columns';
import { isDay } from './time-choice';

const DAY_MINUTES = 1440;
const FEWEST_CLOCKS = 3;
const USUAL_COUNTS = [24, 48, 96, 144, 288];
const CLOCK = /^[\p{L} _]{0,12}(\d\d?)[:h](\d\d)(?::00)? ?([ap]m)?(?![\d:])/iu;
const NUMBERED = /^(?:h|hh|he|hr|hour|hour ending|stunde|period|interval)?[ _]?(\d{1,3})h?$/i;

/** A column, and the minute of the day at which its interval starts. */
type Slot = readonly [name: string, minute: number];

function minuteOf(name: string): number {
  const [, hours, minutes, half] = CLOCK.exec(name) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour <= 24 && Number(minutes) < 60 ? hour * 60 + Number(minutes) : NaN;
}

function clockSlots(names: readonly string[]): Slot[] | undefined {
  const slots = names.map((name): Slot => [name, minuteOf(name)]).filter(([, minute]) => !Number.isNaN(minute));
  if (slots.length < FEWEST_CLOCKS) return undefined;
  const [[, first], [, second]] = slots;
  // Labels that run from 00:30 to 24:00 are the intervals' ends.
  const areEnds = slots[slots.length - 1][1] % DAY_MINUTES === 0 && first === second - first;
  return areEnds ? slots.map(([name, minute]) => [name, (minute || DAY_MINUTES) - first]) : slots;
}

function numberedSlots(names: readonly string[]): Slot[] | undefined {
  const numbered = names.filter((name) => NUMBERED.test(name));
  const numbers = numbered.map((name) => Number(NUMBERED.exec(name)?.[1]));
  const isRun = Math.min(...numbers.slice(0, 300)) <= 1 && new Set(numbers).size === numbers.length;
  if (!isRun || !USUAL_COUNTS.includes(numbers.length)) return undefined;
  const first = Math.min(...numbers);
  if (Math.max(...numbers) !== first + numbers.length - 1) return undefined;
  return numbered.map((name, at) => [name, ((numbers[at] - first) * DAY_MINUTES) / numbers.length]);
}

/** The columns that are times of day, if the header is that of such a table. */
export function slotsIn(names: readonly string[]): Slot[] | undefined {
  return clockSlots(names) ?? numberedSlots(names);
}

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

/** A table without a header is one if a date without a clock comes before as many values as a day has intervals. */
function asRecords(rows: readonly unknown[]): readonly unknown[] {
  const [first] = rows;
  if (!Array.isArray(first) || !USUAL_COUNTS.includes(first.length - 1) || kindOf(first[0]) !== 'date') return [];
  if (typeof first[0] !== 'string' || first[0].includes(':')) return [];
  return rows.map((row) => (Array.isArray(row) ? { ...row.slice(1), date: row[0] as unknown } : row));
}

/** A row for each value. Undefined for any other table. `declared` are all columns, where rows leave out empty cells. */
export function unfoldDays(table: readonly unknown[], declared?: readonly string[]): Fields[] | undefined {
  const rows = isRecord(table[0]) ? table : asRecords(table);
  if (!isRecord(rows[0])) return undefined;
  const slots = slotsIn(declared ?? Object.keys(rows[0]));
  const day = slots && columnsOf(rows.slice(0, 1)).find((column) => column.keys.length === 1 && isDay(column))?.name;
  if (!slots || day === undefined) return undefined;
  const count = rows.length * slots.length;
  assertHeapRoom({ rows: 2 * count, cells: count * (Object.keys(rows[0]).length - slots.length + 2), characters: 0 });
  const taken = new Set(slots.map(([name]) => name));
  const clocks = slots.map(([, minute]) => `${twoDigits(minute / 60)}:${twoDigits(minute % 60)}`);
  return rows.filter(isRecord).flatMap((row) => {
    const others = Object.fromEntries(Object.entries(row).filter(([name]) => !taken.has(name)));
    const date = typeof row[day] === 'object' || isMissing(row[day]) ? undefined : withoutMidnight(String(row[day]));
    return slots.map(([name], at) => ({ ...others, [day]: date && `${date} ${clocks[at]}`, value: row[name] }));
  });
}

/** A spreadsheet saves a date with a clock. */
export function withoutMidnight(date: string): string {
  return date.trim().replace(/,?[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$/i, '');
}
