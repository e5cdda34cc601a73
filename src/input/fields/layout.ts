// Which fields of a row hold its time and its values.
import { describeValue, InputError } from '../../base/errors';
import { assertDecoded } from '../cells/bytes';
import { isLatitude, isLongitude, namesRoute, simplified } from '../cells/field-names';
import { namesIn, type ReadSettings, takesStates } from '../cells/read-settings';
import { isKnownUnit } from '../cells/units';
import type { Profile } from '../devices/profile';
import { profileOf } from '../devices/profiles';
import { type Column, findColumns, isInOtherEntry, listNames, type Place } from './columns';
import { type Label, labelsAmong } from './source-labels';
import { chooseTime, chooseUptime, firstHourOf, isDay, isSpareTime } from './time-choice';
import { type Check, checksAmong, sidesAmong } from './validity';
import { type Choice, chooseValues, SURENESS, type Taking } from './value-choice';

export interface Layout {
  /** None, one, or the parts of one, the largest first. */
  readonly time: readonly Place[];
  /** The time is a day without a clock. */
  readonly isDaily?: boolean;
  /** 1 if a field numbers the hours from 1 to 24. */
  readonly firstHour?: number;
  /** None when the rows held no reading. */
  readonly values: readonly Place[];
  readonly sureness?: number;
  /** Why there are no values, if that would be a fault in a stream that went on so. */
  readonly lack?: InputError;
  /** The device sends only what has changed, so many messages may lack the reading. */
  readonly partial?: boolean;
  /** The field that holds the values' unit. */
  readonly unit?: Place;
  readonly labels?: readonly Label[];
  /** The unit that the device is known to use. */
  readonly customaryUnit?: string;
  readonly checks?: readonly Check[];
  readonly isPosition?: boolean;
  /** The fields with a position's hemispheres. */
  readonly sides?: readonly Place[];
}

/** What is known about some rows from outside them. */
export interface RowHints {
  /** Their times come separately. */
  readonly timed?: boolean;
  /** Their message has a time, should they have none. */
  readonly stamped?: boolean;
  /** Fields that they may leave out. */
  readonly declared?: readonly string[];
  /** More may follow, so a `timeField` that they lack is no mistake yet. */
  readonly streamed?: boolean;
  /** They are one message of a device, whose next may have other fields. */
  readonly single?: boolean;
  /** Words are states, as long as there are no numbers. */
  readonly words?: boolean;
  /** A field that is no value. */
  readonly idField?: string;
  /** The clock, if they are live. */
  readonly now?: () => number;
  /** Ends the error for rows of several sources. */
  readonly splitAdvice?: (field: string) => string;
}

export function absentField(setting: string, name: string, columns: readonly Column[]): InputError {
  const present = columns.length > 0 ? `The fields are ${listNames(columns)}.` : 'There are no fields.';
  const advice = setting === 'valueFields' ? ' Name one of them, or leave it empty to have one chosen.' : '';
  return new InputError(`${setting} names ${describeValue(name)}, but there is no such field. ${present}${advice}`, {
    code: 'noSuchField',
  });
}

/** The columns in a setting, or the first name in it that matches none. The end of a path will do among `own`. */
function namedColumns(columns: readonly Column[], list: string, own: readonly Column[] = []): Column[] | string {
  const whole = columns.find(({ name }) => name === list);
  if (whole) return [whole];
  const found = namesIn(list).map((name) => {
    const exact = findColumns(columns, name);
    if (exact.length > 0) return exact;
    const loose = simplified(name);
    const ends = own.filter(({ keys }) => keys.some((_, at) => simplified(keys.slice(at).join('')) === loose));
    return ends.length === 1 && loose !== '' ? ends : name;
  });
  return found.find((each) => typeof each === 'string') ?? (found as Column[][]).flat();
}

/** Whether the rows are a device's whole report, so that a field that they lack will not come later. */
function isWholeReport(own: readonly Column[], taking: Taking): boolean {
  try {
    return (
      chooseValues(
        own.filter((column) => !isSpareTime(column)),
        taking,
      ).sureness === SURENESS.sure
    );
  } catch {
    return true;
  }
}

function givenChoice(columns: readonly Column[], own: readonly Column[], valueFields: string): Choice {
  const named = namedColumns(columns, valueFields, own);
  if (typeof named === 'string') {
    // The fields that could be meant come first, as the list may be cut short.
    const lack = absentField('valueFields', named, [...new Set([...own, ...columns])]);
    return { values: [], sureness: SURENESS.none, lack };
  }
  const isReversed = named.length === 2 && isLongitude(named[0].word) && isLatitude(named[1].word);
  return { values: isReversed ? named.reverse() : named, sureness: SURENESS.sure };
}

function guessedChoice(candidates: readonly Column[], profile: Profile<Column>, taking: Taking): Choice {
  const values = profile.values?.(taking);
  if (values) return { values, sureness: values.length > 0 ? SURENESS.sure : SURENESS.none };
  const choice = chooseValues(candidates.filter(profile.mayBeReading ?? (() => true)), taking);
  if (choice.values.length > 0 || choice.lack || !profile.lack) return choice;
  return {
    ...choice,
    lack: new InputError(`${profile.lack} The fields are ${listNames(candidates)}.`, { code: 'whichField' }),
  };
}

const UNIT_WORD = /^(units?|uom|unitofmeasure(ment)?|einheit|eenheid|unité|unite|unidad|enhet)$/;

function unitAmong(columns: readonly Column[], [value]: readonly Column[]): Column | undefined {
  const parent = value?.keys.slice(0, -1).join('.');
  return columns.find(({ word, keys, example }) => {
    const own = keys.slice(0, -1).filter((key) => key !== 'attributes');
    const bare = word.startsWith(value.word) ? word.slice(value.word.length) : word;
    if (!(UNIT_WORD.test(word) || UNIT_WORD.test(bare)) || own.join('.') !== parent) return false;
    if (word.startsWith('unitof')) return value.word === 'state' || value.word === 'value';
    // Beside a named value, "unit" may as well be the machine.
    return (
      isKnownUnit(String(example)) || (value.word === 'value' && /^[\p{L}°%][^\s]{0,5}$/u.test(String(example ?? '')))
    );
  });
}

export function layoutOf(columns: readonly Column[], settings: ReadSettings, hints: RowHints): Layout {
  const { valueFields, timeField, timeFormat } = settings;
  for (const { name } of columns) assertDecoded(name);
  const profile = profileOf(columns);
  const { isForeign, partial } = profile;
  const own = isForeign ? columns.filter((column) => !isForeign(column)) : columns;
  const taking = { states: takesStates(settings), words: hints.words === true, table: !hints.single };
  const given = valueFields ? givenChoice(columns, own, valueFields) : undefined;
  if (given?.lack && !partial && isWholeReport(own, taking)) throw given.lack;
  const without = (...lists: (readonly Column[])[]): Column[] => {
    const taken = new Set(lists.flat());
    return own.filter((column) => !taken.has(column));
  };

  const namedTime = timeField ? namedColumns(columns, timeField) : undefined;
  if (typeof namedTime === 'string') throw absentField('timeField', namedTime, columns);
  const others = without(given?.values ?? []);
  let time = namedTime ?? chooseTime(others, timeFormat);
  if (time.length === 0 && !hints.timed && !hints.stamped) time = chooseUptime(others, timeFormat, !hints.streamed);
  const candidates = without(time).filter((column) => !isSpareTime(column));
  const { values, sureness, lack } = given ?? guessedChoice(candidates, profile, taking);
  if (lack && !hints.single && !(hints.streamed && partial)) throw lack;
  if (!namedTime && time.some((column) => isInOtherEntry(column, values[0]))) {
    time = chooseTime(
      others.filter((column) => !isInOtherEntry(column, values[0])),
      timeFormat,
    );
  }
  time = namedTime ?? profile.timeOf?.(values) ?? time;

  const rest = without(time, values);
  const unit = values.length === 1 ? unitAmong(rest, values) : undefined;
  const labels = [
    ...(profile.labels ?? []).map(({ keys, name }) => ({ keys, name })),
    ...labelsAmong(
      rest.filter((column) => column !== unit && !profile.labels?.includes(column)),
      values,
      { isGuessed: !given, isWhole: !hints.streamed },
    ),
  ];
  const isPosition = namesRoute(values.map(({ name }) => name));
  return {
    ...{ time, values, sureness, lack, partial, unit, labels, isPosition },
    isDaily: time.length === 1 && isDay(time[0]),
    firstHour: firstHourOf(time, !hints.single),
    customaryUnit: values.length === 1 ? profile.unitOf?.(values[0]) : undefined,
    checks: checksAmong(rest, values[0], isPosition),
    sides: isPosition ? sidesAmong(rest) : undefined,
  };
}
