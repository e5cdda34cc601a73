// Which fields are the reading's time, when no setting names them.
import { InputError } from '../../base/errors';
import { TIME_WORDS, unitIn, zoneIn } from '../cells/field-names';
import { wordsIn } from '../cells/units';
import { areSpacedLikeTimes } from '../time/epochs';
import { NUMERIC_FORMATS } from '../time/time-format';
import { type Column, listNames, withWord } from './columns';

/** Times of other things than the reading, and lengths of time. */
const OTHER_TIME =
  /total ?start|reset|\bboot|start ?up|since|install|expir|\bbuild|calibrat|\bnext|sunrise|sunset|duration|up ?time|\bon time|remaining|minute ts|timer|\bpeak|run ?time|firmware|manufactur|releas|connected|registered|date code|\blast ?(on|off|run|sync|cycle|error|service)/;
const START =
  /\b(start|started|starttime|startdate|begin|beginn|beginning|from|von|van|début|debut|inicio|desde|fra|från|alku)\b/;
const END = /\b(end|ended|endtime|enddate|ende|stop|finish|to|until|till|bis|tot|fin|hasta|til|loppu)\b/;
const TIME_LIKE = /time|date|\b(ts|at|seen|updated?)$/;
const SURE_WORDS = ['time', 'timestamp', 'datetime', 'ts'];

const phraseOf = ({ label }: Column): string => wordsIn(label).join(' ');
const says = (pattern: RegExp) => (column: Column) => pattern.test(phraseOf(column));
const saysDay = says(/date|day|datum|\btag\b|fecha/);
const isCount = ({ kinds, epochs }: Column): boolean => kinds.has('number') && epochs;

/** A date without its clock. Spreadsheets give it one of midnight, and the csv node makes a number of 20250614. */
export function isDay(column: Column): boolean {
  const { kinds, hasClock, example } = column;
  if (kinds.has('number')) return saysDay(column) && /^(19|20)\d\d[01]\d[0-3]\d$/.test(String(example));
  return kinds.has('date') && !hasClock && typeof example === 'string' && (!example.includes(':') || saysDay(column));
}

/** A second time, such as a count of seconds beside a date, is no value either. */
export function isSpareTime(column: Column): boolean {
  if (column.word !== 't' && TIME_WORDS.includes(column.word)) return true;
  return says(/time ?stamp/)(column) || (isCount(column) && [TIME_LIKE, START, END].some((name) => says(name)(column)));
}

/** An interval counts from its start, and a time in UTC leaves nothing to guess. */
function oneOf(columns: readonly Column[]): Column {
  let left = columns;
  const preferences = [says(START), (column: Column) => !says(END)(column), ({ label }: Column) => zoneIn(label)];
  for (const isPreferred of preferences) if (left.some(isPreferred)) left = left.filter(isPreferred);
  const found = left.length === 1 ? left[0] : withWord(left, TIME_WORDS);
  if (found) return found;
  throw new InputError(`The time is ambiguous: it could be ${listNames(left)}. Set timeField.`, { code: 'whichTime' });
}

const DAY_PARTS = [/^(year|yyyy|jahr)$/, /^(month|monat)$/, /^(day|tag)$/];
const CLOCK_PARTS = [/^(hour|hh|he|hourending|stunde|hora|heure|uur)$/, /^(minute|min)$/, /^(second|sec)$/];

/** The columns of small whole numbers with these names, up to the first that is absent. */
function partsAmong(columns: readonly Column[], names: readonly RegExp[]): Column[] {
  const hasExtremes = columns.some(({ word }) => word === 'max');
  const whole = columns.filter(
    ({ example, word }) => /^\d{1,4}$/.test(String(example)) && !(hasExtremes && word === 'min'),
  );
  const found = names.map((name) => whole.find(({ word }) => name.test(word)));
  return found.slice(0, [...found, undefined].indexOf(undefined)) as Column[];
}

/** A year, a month and a day, or none. */
export function dayPartsAmong(columns: readonly Column[]): Column[] {
  const parts = partsAmong(columns, DAY_PARTS);
  return parts.length === DAY_PARTS.length && String(parts[0].example).length === 4 ? parts : [];
}

/** Hours that run to 24 are named after their ends. */
export function firstHourOf(time: readonly Column[], isTable: boolean): number {
  const hour = time.find(({ word }) => CLOCK_PARTS[0].test(word));
  return hour && (/^he$|ending/.test(hour.word) || (isTable && hour.largest >= 24)) ? 1 : 0;
}

/** None, one, or the parts of one. */
export function chooseTime(all: readonly Column[], timeFormat: string | undefined): Column[] {
  const columns = all.filter(
    (column) =>
      column.kinds.size > 0 &&
      !says(OTHER_TIME)(column) &&
      !column.keys.some((key) => /^(schedule|timer)s?\d*$/i.test(key)),
  );
  const dates = columns.filter(({ kinds }) => kinds.has('date'));
  const clocks = columns.filter(({ kinds }) => kinds.has('clock') && !kinds.has('date'));
  const days = columns.filter(isDay);
  // A small number called "t" is as often a temperature.
  const named = columns.filter(
    (column) => column.word !== 't' || isCount(column) || dates.includes(column) || (dates.length === 0 && timeFormat),
  );
  const whole = named.filter((column) => !days.includes(column) && !clocks.includes(column));
  const instants = whole.filter((column) => dates.includes(column) || isCount(column));
  const zoned = instants.filter(({ label, kinds }) => kinds.has('date') && zoneIn(label));
  const isInterval = instants.some(says(START)) && instants.some(says(END)) && !withWord(whole, SURE_WORDS);
  if (isInterval) return [oneOf(instants.filter(says(START)))];
  if (zoned.length > 0) return [oneOf(zoned)];
  const isSplit = days.length > 0 && clocks.length > 0;
  const found = withWord(isSplit ? instants : whole, TIME_WORDS);
  if (found) return [found];
  if (isSplit) return [oneOf(days), oneOf(clocks)];
  const timed = dates.filter((column) => !days.includes(column));
  const [dayParts, clockParts] = [dayPartsAmong(columns), partsAmong(columns, CLOCK_PARTS)];
  if (timed.length === 0 && !timeFormat) {
    if (days.length > 0 && clockParts.length > 0) return [oneOf(days), ...clockParts];
    const clock = clocks.length > 0 ? [oneOf(clocks)] : clockParts;
    if (days.length === 0 && dayParts.length > 0) return [...dayParts, ...clock];
  }
  const part = timed.length === 0 ? withWord(named, TIME_WORDS) : undefined;
  if (part) return [part];
  if (dates.length > 0) return [oneOf(timed.length > 0 ? timed : dates)];
  const counted = instants.filter(
    (column) => (/^(x|col1)$/i.test(column.name) && areSpacedLikeTimes(column.numbers)) || says(TIME_LIKE)(column),
  );
  return [...counted, ...clocks].slice(0, 1);
}

/** The time since a device started, for rows that have no other. Its unit must be known. */
export function chooseUptime(columns: readonly Column[], timeFormat: string | undefined, table: boolean): Column[] {
  const hasUnit = ({ label }: Column): boolean =>
    NUMERIC_FORMATS.includes(timeFormat ?? '') || (table && unitIn(label) !== undefined);
  const isUptime = says(/^(up ?time|elapsed|run ?time|ticks|micros|ms$|seconds$)|since (boot|start)/);
  const numbers = columns.filter(({ kinds }) => kinds.has('number'));
  return numbers.length > 1 ? numbers.filter((column) => isUptime(column) && hasUnit(column)).slice(0, 1) : [];
}
