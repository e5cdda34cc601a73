// Meters export a day in each row, with a column for each hour, half hour or quarter.
import { assertHeapRoom } from '../cells/heap-room';
import { type Fields, isRecord } from '../cells/kinds';
import { asDateAndClock, joinTime, twoDigits } from '../time/time-parts';
import { columnsOf, kindOf } from './columns';
import { dayPartsAmong, isDay } from './time-choice';

const DAY_MINUTES = 1440;
const FEWEST_CLOCKS = 3;
const USUAL_COUNTS = [24, 48, 96, 144, 288];
const CLOCK = /^[\p{L} _]{0,12}(\d\d?)[:h](\d\d)(?::00)? ?([ap]m)?(?![\d:])/iu;
/** Only a whole day of these is taken for clocks: "0030", "1 AM", "1 Uhr" and "01-02". */
const TERSE_CLOCK = /^(?:(\d\d)(\d\d)$|(\d\d?)(?: ?([ap]m)\b| ?uhr$| ?[-–] ?\d\d?(?: ?(?:h|uhr))?$))/i;
const NUMBERED = /^([\p{L} _]{0,16})(\d{1,3})h?$/iu;
/** Numbered columns with these names stand side by side, and do not follow each other. */
const NO_INTERVAL = /^(bin|band|ch|channel|sensor|probe|cell|col|column|field|unnamed|f|x)[ _]?$/i;

/** A column, and the minute of the day at which its interval starts. */
type Slot = readonly [name: string, minute: number];

function minuteOf(hours: string, minutes = '0', half?: string): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour <= 24 && Number(minutes) < 60 ? hour * 60 + Number(minutes) : NaN;
}

function clockOf(name: string): number {
  const [, hours, minutes, half] = CLOCK.exec(name) ?? [];
  return minuteOf(hours, minutes, half);
}

function terseClockOf(name: string): number {
  const [, hours, minutes, hour, half] = TERSE_CLOCK.exec(name) ?? [];
  return minuteOf(hours ?? hour, minutes, half);
}

function clockSlots(names: readonly string[]): Slot[] | undefined {
  const [full, terse] = [clockOf, terseClockOf].map((read) =>
    names.map((name): Slot => [name, read(name)]).filter(([, minute]) => !Number.isNaN(minute)),
  );
  const slots = USUAL_COUNTS.includes(terse.length) ? terse : full;
  if (slots.length < FEWEST_CLOCKS) return undefined;
  // An object lists "1000" before "0030".
  if (slots === terse && slots.some(([name]) => /^\d+$/.test(name))) slots.sort((a, b) => a[1] - b[1]);
  const [[, first], [, second]] = slots;
  // Labels that run from 00:30 to 24:00 are the intervals' ends.
  const areEnds = slots[slots.length - 1][1] % DAY_MINUTES === 0 && first === second - first;
  return areEnds ? slots.map(([name, minute]) => [name, (minute || DAY_MINUTES) - first]) : slots;
}

function numberedSlots(names: readonly string[]): Slot[] | undefined {
  const matches = names.map((name) => NUMBERED.exec(name)).filter((match) => match !== null);
  const stem = matches[matches.length >> 1]?.[1];
  const numbered = matches.filter((match) => match[1] === stem && !NO_INTERVAL.test(stem));
  // Some tables have spare columns for the day on which clocks are put back.
  const count = USUAL_COUNTS.find((usual) => numbered.length === usual || numbered.length === (usual * 25) / 24);
  if (count === undefined) return undefined;
  const numbers = numbered.map((match) => Number(match[2]));
  const first = Math.min(...numbers);
  if (first > 1 || new Set(numbers).size < numbers.length || Math.max(...numbers) !== first + numbers.length - 1)
    return undefined;
  return numbered.map(([name], at) => [name, (Math.min(numbers[at] - first, count - 1) * DAY_MINUTES) / count]);
}

/** The columns that are times of day, if the header is that of such a table. */
export function slotsIn(names: readonly string[]): Slot[] | undefined {
  return clockSlots(names) ?? numberedSlots(names);
}

const isBareDate = (cell: unknown): boolean =>
  typeof cell === 'string' && !cell.includes(':') && kindOf(cell) === 'date';

/** A table without a header is one if a date without a clock, perhaps after a meter's number, comes before a day's values. */
function asRecords(rows: readonly unknown[]): readonly unknown[] {
  const [first] = rows;
  const at = Array.isArray(first) ? first.slice(0, 2).findIndex(isBareDate) : -1;
  if (at < 0 || !USUAL_COUNTS.includes((first as unknown[]).length - at - 1)) return [];
  return rows.map((row) =>
    Array.isArray(row)
      ? { ...row.slice(at + 1), date: row[at] as unknown, ...(at > 0 && { device: row[0] as unknown }) }
      : row,
  );
}

/** As in `{ date, values: [...] }`. */
function withListSpread(rows: readonly unknown[], first: Fields): readonly unknown[] {
  const lists = Object.keys(first).filter((key) => Array.isArray(first[key]));
  const [key] = lists;
  if (
    lists.length !== 1 ||
    !USUAL_COUNTS.includes((first[key] as unknown[]).length) ||
    !Object.values(first).some(isBareDate)
  )
    return rows;
  return rows.filter(isRecord).map(({ [key]: list, ...rest }) => ({ ...(Array.isArray(list) && list), ...rest }));
}

/** A row for each value. Undefined for any other table. `declared` are all columns, where rows leave out empty cells. */
export function unfoldDays(table: readonly unknown[], declared?: readonly string[]): Fields[] | undefined {
  const rows = isRecord(table[0]) ? withListSpread(table, table[0]) : asRecords(table);
  if (!isRecord(rows[0])) return undefined;
  const slots = slotsIn(declared ?? Object.keys(rows[0]));
  if (!slots) return undefined;
  const columns = columnsOf(rows.slice(0, 1)).filter(({ keys }) => keys.length === 1);
  const day = (columns.some(isDay) ? columns.filter(isDay).slice(0, 1) : dayPartsAmong(columns)).map(
    ({ name }) => name,
  );
  if (day.length === 0) return undefined;
  const count = rows.length * slots.length;
  assertHeapRoom({ rows: 2 * count, cells: count * (Object.keys(rows[0]).length - slots.length + 2), characters: 0 });
  const taken = new Set([...slots.map(([name]) => name), ...day]);
  const clocks = slots.map(([, minute]) => `${twoDigits(Math.floor(minute / 60))}:${twoDigits(minute % 60)}`);
  return rows.filter(isRecord).flatMap((row) => {
    const others = Object.fromEntries(Object.entries(row).filter(([name]) => !taken.has(name)));
    const date = joinTime(asDateAndClock(day.map((name) => row[name])));
    return slots.map(([name], at) => ({
      ...others,
      [day.length === 1 ? day[0] : 'date']: typeof date === 'string' ? `${date} ${clocks[at]}` : undefined,
      value: row[name],
    }));
  });
}
