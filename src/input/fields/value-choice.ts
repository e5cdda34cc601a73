// Which fields are the reading, when no setting names them.
import { describeValue, InputError } from '../../base/errors';
import * as names from '../cells/field-names';
import { adviceOn } from '../cells/numbers';
import { tellsPresence } from '../cells/words';
import { type Column, listNames, withWord } from './columns';
import { type Role, rolesOf } from './roles';

/** How sure a choice is. A stream goes over to a surer one when a message brings it. */
export const SURENESS = { none: 0, fallback: 1, onlyNumber: 2, likely: 3, sure: 4 } as const;

export interface Choice {
  readonly values: readonly Column[];
  readonly sureness: number;
  /** Why there are no values. The next message of a stream may bring them. */
  readonly lack?: InputError;
}

export interface Taking {
  /** Words are readings too. */
  readonly states: boolean;
  /** Words are readings if there are no numbers. */
  readonly words: boolean;
  /** The rows are a table, to which nothing will be added. */
  readonly table: boolean;
}

const NOTHING: Choice = { values: [], sureness: SURENESS.none };
/** So many fields that differ only in a number are a spectrum or the like, and not a few sensors. */
const FEWEST_BINS = 16;
const POWERS: readonly Role[] = ['power', 'total power'];

const ambiguity = (columns: readonly Column[]): InputError =>
  new InputError(`The value is ambiguous: it could be ${listNames(columns)}. Set valueFields.`, { code: 'whichField' });

/** x, y and perhaps z, when they are all the numbers there are, or the only such fields. */
function axesAmong(columns: readonly Column[]): Column[] | undefined {
  const stem = ({ name }: Column): string => names.wordOf(name).slice(0, -1);
  const axes = ['x', 'y', 'z'].flatMap((axis) => columns.filter(({ word }) => word.endsWith(axis)));
  const bare = axes.filter(({ word }) => word.length === 1);
  const chosen = axes.length === columns.length ? axes : bare;
  const letters = chosen.map(({ word }) => word.slice(-1)).join('');
  return /^xyz?$/.test(letters) && chosen.every((axis) => stem(axis) === stem(chosen[0])) ? chosen : undefined;
}

function vectorAmong(columns: readonly Column[]): readonly Column[] | undefined {
  const parents = new Set(columns.map(({ name }) => name.replace(/\.\d+$/, '.')));
  const stems = new Set(columns.map(({ name }) => name.replace(/\d+/, '')));
  return parents.size === 1 || (stems.size === 1 && columns.length >= FEWEST_BINS) ? columns : axesAmong(columns);
}

/** Of several positions, the least nested one. */
function positionAmong(columns: readonly Column[]): Column[] | undefined {
  const all = [names.isLatitude, names.isLongitude].map((is) => columns.filter(({ word }) => is(word)));
  if (all.some((found) => found.length === 0)) return undefined;
  const outermost = all.flatMap((found) =>
    found.filter(({ keys }) => found.every((other) => keys.length <= other.keys.length)),
  );
  // A text such as "48.1,11.5" may repeat the two numbers.
  const plain = outermost.filter(({ keys, name }) => name === keys.join('.'));
  if (outermost.length > 2 && plain.length !== 2) throw ambiguity(outermost);
  return outermost.length > 2 ? plain : outermost;
}

const MOTION =
  /speed|velocity|^(vel|spd|sp|sog|cog|course|heading|bearing|acc|accuracy|alt|altitude|ele|hdop|sats?|satellites)$/;

/** A plug or a logger may say where it is installed. That is no route. */
function staysPut(
  position: readonly Column[],
  columns: readonly Column[],
  roles: Map<Column, Role>,
  { table }: Taking,
): boolean {
  const numbers = columns.filter((column) => column.kinds.has('number') && !position.includes(column));
  if (position.some(({ varies }) => varies) || numbers.some(({ word }) => MOTION.test(word))) return false;
  const has = (wanted: readonly Role[]): Column[] =>
    numbers.filter((column) => wanted.includes(roles.get(column) as Role));
  if (has(POWERS).length > 0 && has(['electrical']).length > 0) return true;
  return table && has([...POWERS, 'measure']).some(({ varies }) => varies || position[0].kinds.size === 0);
}

/** Some libraries give the same power twice, as in `power` and `power_mw`. */
function isRestated(powers: readonly Column[]): boolean {
  return powers.length === 2 && new Set(powers.map(({ name }) => name.replace(/_?[mk]?w$/i, ''))).size === 1;
}

function powerAmong(columns: readonly Column[], roles: Map<Column, Role>): Column[] {
  // An empty one has not been measured yet. "POWER": "ON" is a switch.
  const numeric = columns.filter(({ kinds }) => kinds.size === 0 || kinds.has('number'));
  const [plain, totals] = POWERS.map((role) => numeric.filter((column) => roles.get(column) === role));
  const isTotalled = plain.length === 0 || (plain.length > 1 && totals.length === 1);
  const found = isTotalled ? totals : plain;
  const filled = found.filter(({ kinds }) => kinds.size > 0);
  if (isRestated(filled)) return filled.sort((a, b) => a.name.length - b.name.length).slice(0, 1);
  return filled.length > 0 ? filled : found.slice(0, 1);
}

/** A field called "value", unless it is in a group that says what it is, such as "voltage". */
function namedValue(columns: readonly Column[], roles: Map<Column, Role>): Column | undefined {
  const plain = columns.filter((column) => !['status', 'id'].includes(roles.get(column) as Role));
  const value = withWord(plain, names.VALUE_WORDS);
  const isOnly = value && plain.filter(({ word }) => word === value.word).length === 1;
  return isOnly && (value.keys.length === 1 || roles.get(value) === 'measure') ? value : undefined;
}

function amongNumbers(numbers: readonly Column[], roles: Map<Column, Role>): Choice {
  // Half a position is a gap, not a value.
  if (numbers.length === 1 && (names.isLatitude(numbers[0].word) || names.isLongitude(numbers[0].word))) {
    const cause = `${listNames(numbers)} is only half of a position. Add the other half, or set valueFields.`;
    return { ...NOTHING, lack: new InputError(cause, { code: 'whichField' }) };
  }
  const vector = vectorAmong(numbers);
  if (vector) return { values: vector, sureness: SURENESS.onlyNumber };
  const others = numbers.filter((column) => roles.get(column) !== 'electrical');
  // A plug has its own temperature beside its power.
  const measures = others.length < numbers.length ? others.filter(({ word }) => !word.includes('temp')) : others;
  if (measures.length === 1 && roles.get(measures[0]) === 'other power')
    return { values: measures, sureness: SURENESS.likely };
  if (others.length > 0) throw ambiguity(numbers);
  // A plug that reports only what has changed sends its power later.
  return { ...NOTHING, lack: ambiguity(numbers) };
}

function withoutNumbers(columns: readonly Column[], roles: Map<Column, Role>, taking: Taking): Choice {
  const filled = columns.filter((column) => column.kinds.size > 0 && roles.get(column) !== 'id');
  const own = filled.filter((column) => roles.get(column) !== 'status');
  const fallback = (column: Column): Choice => ({ values: [column], sureness: SURENESS.fallback });
  const words = own.filter(({ kinds, example }) => kinds.has('word') && !tellsPresence(example));
  const state = taking.words ? withWord(words, names.STATE_WORDS) : undefined;
  if (state) return fallback(state);
  const switches = own.filter(({ kinds }) => kinds.has('switch'));
  const onOff = switches.length === 1 ? switches[0] : withWord(switches, names.STATE_WORDS);
  if (onOff) return fallback(onOff);
  if (switches.length > 0) return { ...NOTHING, lack: ambiguity(switches) };
  const numbers = filled.filter(({ kinds }) => kinds.has('number'));
  const isAll = roles.get(numbers[0]) === 'counter' || (taking.table && filled.length === 1);
  if (numbers.length === 1 && isAll) return fallback(numbers[0]);
  if (taking.words && words.length === 1 && own.length === 1) return fallback(words[0]);
  if (numbers.length > 0) {
    const cause = `No field holds a measurement: ${listNames(numbers)} would tell of the device, or be a count.`;
    return {
      ...NOTHING,
      lack: new InputError(`${cause} The fields are ${listNames(columns)}. Set valueFields to read one.`, {
        code: 'whichField',
      }),
    };
  }
  // An empty field may be the value, left out for now.
  if (words.length === 0 || columns.some(({ kinds }) => kinds.size === 0)) return NOTHING;
  const [{ name, example }] = words;
  const others = filled.length > 1 ? ` The fields are ${listNames(columns)}.` : '';
  const advice = /[;,\t]/.test(name) ? " Check the csv node's separator." : adviceOn(String(example));
  const cause = `No field holds a number: ${describeValue(name)} holds ${describeValue(example)}.`;
  return { ...NOTHING, lack: new InputError(cause + others + advice, { code: 'noNumber' }) };
}

/** Throws if it is a toss-up. */
export function chooseValues(columns: readonly Column[], taking: Taking): Choice {
  const sure = (values: readonly Column[]): Choice => ({ values, sureness: SURENESS.sure });
  const state = taking.states ? withWord(columns, names.STATE_WORDS) : undefined;
  const position = state ? undefined : positionAmong(columns);
  const roles = rolesOf(columns);
  if (position && !staysPut(position, columns, roles, taking)) return sure(position);
  if (position)
    return chooseValues(
      columns.filter(({ word }) => !names.isLatitude(word) && !names.isLongitude(word)),
      taking,
    );
  const power = powerAmong(columns, roles);
  const value = namedValue(columns, roles);
  if (value && !(power[0]?.keys.length < value.keys.length)) return sure([value]);
  if (state) return sure([state]);

  const numbers = columns.filter(
    (column) =>
      !['status', 'id', 'counter'].includes(roles.get(column) as Role) &&
      (column.kinds.has('number') || (taking.states && column.kinds.has('word'))),
  );
  if (power.length === 1 && !taking.states) return sure(power);
  if (power.length > 1 && power.length < numbers.length) throw ambiguity(power);
  return numbers.length > 0 ? amongNumbers(numbers, roles) : withoutNumbers(columns, roles, taking);
}
