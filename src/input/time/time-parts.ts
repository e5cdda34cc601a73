// A time that is spread over several cells.
import { isMissing } from '../cells/kinds';

/** A spreadsheet saves a date with a clock. */
function withoutMidnight(date: string): string {
  return date.trim().replace(/,?[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$/i, '');
}

export const twoDigits = (count: unknown): string => String(count).trim().padStart(2, '0');

const isWhole = (cell: unknown, digits: number): boolean =>
  typeof cell !== 'object' && String(cell).length <= digits && /^\d+$/.test(String(cell));

/** Spells out a year, month and day, and an hour, minute and second. `firstHour` is 1 where hours run from 1 to 24. */
export function asDateAndClock(parts: readonly unknown[], firstHour = 0): readonly unknown[] {
  if (parts.length === 2 && !isWhole(parts[1], 2)) return parts;
  const inNumbers = isWhole(parts[0], 4) && isWhole(parts[1], 2) && isWhole(parts[2], 2);
  const day = inNumbers ? parts.slice(0, 3).map(twoDigits).join('-') : parts[0];
  const rest = parts.slice(inNumbers ? 3 : 1);
  if (rest.length === 0 || !rest.every((part) => isWhole(part, 2))) return [day, ...rest];
  const [hour, minute = 0, second = 0] = rest;
  return [day, [Number(hour) - firstHour, minute, second].map(twoDigits).join(':')];
}

/** One text from a date and what follows it. An interval of clocks counts from its start. */
export function joinTime(parts: readonly unknown[]): unknown {
  if (parts.some(isMissing)) return undefined;
  if (parts.some((part) => typeof part === 'object')) return parts;
  const [day, ...rest] = parts.map(String);
  return [
    withoutMidnight(day),
    ...rest.map((part) => part.replace(/(?<=^\d\d?:\d\d) ?[-–] ?\d\d?:\d\d$/, '').trim()),
  ].join(' ');
}
