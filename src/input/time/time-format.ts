import { describeValue, OptionError } from '../../base/errors';
import { luxon } from '../cells/lazy-libraries';
import { memoize } from '../cells/memoize';
import type { ReadSettings } from '../cells/read-settings';
import { IN_UTC, parseWrittenTime, type WrittenTime } from './dates';
import { TIME_UNITS } from './epochs';
import { wallClockOf } from './zones';

/** The `timeFormat` for a spreadsheet's serial numbers, which count days. */
export const SPREADSHEET = 'excel';
export const NUMERIC_FORMATS = [...TIME_UNITS.keys(), SPREADSHEET];

const tokensOf = (format: string): string => format.replace(/'[^']*'/g, '');

/** Reads text in one of Luxon's formats. */
export const parserFor = memoize((format: string): ((text: string) => WrittenTime | undefined) => {
  const { DateTime } = luxon();
  const parser = DateTime.buildFormatParser(format, IN_UTC);
  const offset = /z/i.test(tokensOf(format)) || format.endsWith("'Z'") ? 0 : undefined;
  const hasDay = /[dDfFoW]/.test(tokensOf(format));
  return (text) => {
    const parsed = DateTime.fromFormatParser(text, parser, IN_UTC);
    if (!parsed.isValid) return undefined;
    if (!hasDay && !/y/.test(format)) return parseWrittenTime(parsed.toFormat('HH:mm:ss.SSS'));
    return { days: new Map([['plain', parsed.toMillis()]]), clock: 0, offset };
  };
});

/** What is wrong with a format, if anything. Most faults are habits from other libraries. */
function faultOf(format: string): string | undefined {
  const tokens = tokensOf(format);
  if (/Y|%|\bDD\b(?=[-/.])|(?<=[-/.])DD/.test(tokens)) return 'the year is yyyy and the day is dd';
  if (/h/.test(tokens) && !/a/.test(tokens)) return 'hh needs an "a" for AM or PM, and HH counts to 24';
  if (/[Hh]:MM/.test(tokens) || (/m/.test(tokens) && /d/.test(tokens) && !/[ML]/.test(tokens))) {
    return 'MM is the month and mm the minute';
  }
  try {
    const example = luxon().DateTime.fromMillis(Date.UTC(2024, 10, 23, 14, 35, 46), IN_UTC);
    const readsBack = /[dDfFoWHhtTm]/.test(tokens) && parserFor(format)(example.toFormat(format));
    const unknown = /[bgjlpvwABCJKNOPQRUVXx]|(?<!i)i(?!i)|[er]/.test(tokens);
    return readsBack && !unknown ? undefined : 'no time can be read with it';
  } catch (error) {
    return (error as Error).message;
  }
}

/** Throws an OptionError if `timeZone` or `timeFormat` could never work. */
export function assertReadable({ timeZone, timeFormat }: Pick<ReadSettings, 'timeZone' | 'timeFormat'>): void {
  if (timeZone !== undefined && !wallClockOf(timeZone).zone.isValid) {
    throw new OptionError(
      `timeZone must be a zone such as "Europe/Berlin", "UTC" or "UTC+2", not ${describeValue(timeZone)}.`,
    );
  }
  if (timeFormat === undefined || NUMERIC_FORMATS.includes(timeFormat)) return;
  const { fault } = verdictOn(timeFormat);
  if (fault) {
    throw new OptionError(
      `timeFormat cannot be ${describeValue(timeFormat)}: ${fault}. ` +
        `Use a Luxon format such as "dd/MM/yyyy HH:mm:ss", or one of ${NUMERIC_FORMATS.join(', ')}.`,
    );
  }
}

const verdictOn = memoize((format: string) => ({ fault: faultOf(format) }));
