// Which fields of a row hold its time and its values.
import { describeValue, InputError } from '../../base/errors';
import { assertDecoded } from '../cells/bytes';
import { adviceOn } from '../cells/numbers';
import { namesIn, type ReadSettings, takesStates } from '../cells/read-settings';
import { type Column, findColumns, listNames, type Place } from './columns';
import * as names from '../cells/field-names';

export interface Layout {
  /** None, one, or a date and a clock. */
  readonly time: readonly Place[];
  /** None when the rows held nothing but their time. */
  readonly values: readonly Place[];
  /** Must not change from row to row. */
  readonly series?: Place;
}

/** What is known about some rows from outside them. */
export interface RowHints {
  /** Their times come separately. */
  readonly timed?: boolean;
  /** Fields that they may leave out. */
  readonly declared?: readonly string[];
  /** More may follow, so a `timeField` that they lack is no mistake yet. */
  readonly streamed?: boolean;
  /** A field that is no value. */
  readonly idField?: string;
  /** The clock, if they are live. */
  readonly now?: () => number;
}

/** Such a field is refused when it is read, but must not lose to a battery level beside it. */
const WITH_UNIT = /^[+-]?\d[\d.,]{0,20}(\s\S{1,5}|%|°.?)$/;

export function absentField(setting: string, name: string, columns: readonly Column[]): InputError {
  const present = columns.length > 0 ? `The fields are ${listNames(columns)}.` : 'There are no fields.';
  return new InputError(`${setting} names ${describeValue(name)}, but there is no such field. ${present}`);
}

function namedColumns(columns: readonly Column[], setting: string, list: string): Column[] {
  const whole = columns.find(({ name }) => name === list);
  if (whole) return [whole];
  return namesIn(list).flatMap((name) => {
    const found = findColumns(columns, name);
    if (found.length === 0) throw absentField(setting, name, columns);
    return found;
  });
}

const withWord = (columns: readonly Column[], words: readonly string[]): Column | undefined =>
  words
    .flatMap((word) => columns.filter((column) => column.word === word))
    .sort((a, b) => a.keys.length - b.keys.length)[0];

function detectTime(columns: readonly Column[], { timeFormat }: ReadSettings): Column[] {
  const dates = columns.filter(({ kinds }) => kinds.has('date'));
  const clocks = columns.filter(({ kinds }) => kinds.has('clock') && !kinds.has('date'));
  const day = withWord(dates, names.DATE_WORDS) ?? (dates.length === 1 && /^col\d+$/.test(dates[0].word) && dates[0]);
  if (day && clocks.length === 1) return [day, clocks[0]];
  // A small number called "t" is as often a temperature.
  const isTime = ({ word, kinds, epochs }: Column): boolean =>
    kinds.size > 0 && (word !== 't' || epochs || (dates.length === 0 && timeFormat !== undefined));
  const named = withWord(columns.filter(isTime), names.TIME_WORDS);
  if (named) return [named];
  if (dates.length > 1) throw new InputError(`The time is ambiguous: it could be ${listNames(dates)}. Set timeField.`);
  const counted = columns.filter(
    ({ name, kinds, epochs }) => /^(x|col1)$|time/i.test(name) && kinds.has('number') && epochs,
  );
  return [...dates, ...counted, ...clocks].slice(0, 1);
}

/** x, y and perhaps z, when they are all the numbers there are, or the only such fields. */
function axesAmong(columns: readonly Column[]): Column[] | undefined {
  const stem = ({ name }: Column): string => names.wordOf(name).slice(0, -1);
  const axes = ['x', 'y', 'z'].flatMap((axis) => columns.filter(({ word }) => word.endsWith(axis)));
  const bare = axes.filter(({ word }) => word.length === 1);
  const chosen = axes.length === columns.length ? axes : bare;
  const letters = chosen.map(({ word }) => word.slice(-1)).join('');
  return /^xyz?$/.test(letters) && chosen.every((axis) => stem(axis) === stem(chosen[0])) ? chosen : undefined;
}

function detectValues(columns: readonly Column[], states: boolean, fromHomeAssistant: boolean): Column[] {
  const [latitudes, longitudes] = [names.isLatitude, names.isLongitude].map((is) =>
    columns.filter(({ word }) => is(word)),
  );
  const state = states || fromHomeAssistant ? withWord(columns, names.STATE_WORDS) : undefined;
  if (latitudes.length === 1 && longitudes.length === 1 && !(states && state)) return [latitudes[0], longitudes[0]];
  const value = withWord(columns, names.VALUE_WORDS);
  const isOnlyValue = columns.filter(({ word }) => word === value?.word).length === 1;
  const named = (isOnlyValue ? value : undefined) ?? state;
  if (named) return [named];

  const filled = columns.filter(({ keys, kinds }) => kinds.size > 0 && !names.isBookkeeping(keys[keys.length - 1]));
  const numbers = filled.filter(
    ({ kinds, example }) => kinds.has('number') || (kinds.has('word') && (states || WITH_UNIT.test(String(example)))),
  );
  const candidates = numbers.length > 0 ? numbers : filled.filter(({ kinds }) => kinds.has('switch'));
  // Half a position is a gap, not a value.
  if (candidates.length === 1) return [...latitudes, ...longitudes].includes(candidates[0]) ? [] : candidates;
  if (candidates.length === 0) {
    // An empty field may be the value, left out for now.
    if (filled.length === 0 || columns.some(({ kinds }) => kinds.size === 0)) return [];
    const [{ name, example }] = filled;
    const others = filled.length > 1 ? ` The fields are ${listNames(columns)}.` : '';
    const advice = /[;,\t]/.test(name) ? " Check the csv node's separator." : adviceOn(String(example));
    throw new InputError(
      `No field holds a number: ${describeValue(name)} holds ${describeValue(example)}.${others}${advice}`,
    );
  }
  const parents = new Set(candidates.map(({ name }) => name.replace(/\.\d+$/, '.')));
  const vector = parents.size === 1 ? candidates : axesAmong(candidates);
  if (vector) return vector;
  throw new InputError(`The value is ambiguous: it could be ${listNames(candidates)}. Set valueFields.`);
}

function chosenValues(columns: readonly Column[], valueFields: string): Column[] {
  const chosen = namedColumns(columns, 'valueFields', valueFields);
  return chosen.length === 2 && names.isLongitude(chosen[0].word) && names.isLatitude(chosen[1].word)
    ? chosen.reverse()
    : chosen;
}

export function layoutOf(columns: readonly Column[], settings: ReadSettings): Layout {
  const { valueFields, timeField } = settings;
  for (const { name } of columns) assertDecoded(name);
  const chosen = valueFields ? chosenValues(columns, valueFields) : [];
  const others = columns.filter((column) => !chosen.includes(column));
  const time = timeField ? namedColumns(columns, 'timeField', timeField) : detectTime(others, settings);
  // A second time, such as a count of seconds beside a date, is no value either.
  const isSpareTime = ({ word }: Column): boolean => word !== 't' && names.TIME_WORDS.includes(word);
  const rest = others.filter((column) => !time.includes(column) && !isSpareTime(column));
  const fromHomeAssistant = columns.some(({ word }) => word === 'entityid' || word === 'lastchanged');
  const values = valueFields ? chosen : detectValues(rest, takesStates(settings), fromHomeAssistant);
  const series = rest.find(({ name, word }) => name !== 'field' && names.SERIES_WORDS.includes(word));
  return { time, values, series };
}
