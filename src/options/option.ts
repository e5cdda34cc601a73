// The library, the runtime and the editor all load src/options, so it must run in a browser too.
import * as v from 'valibot';
import { describeValue, OptionError } from '../base/errors';

/** One option's default and range. */
export interface Option<T> {
  /** Used when the option is absent or blank. */
  readonly fallback: T;
  /** Completes "… must be". */
  readonly expected: string;
  readonly schema: v.GenericSchema<unknown, T>;
  readonly choices?: readonly string[];
  readonly range?: Range;
}

export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  readonly integer?: boolean;
}

export type OptionTable = Readonly<Record<string, Option<unknown>>>;
export type Resolved<Table extends OptionTable> = { readonly [Name in keyof Table]: Table[Name]['fallback'] };

function describeRange({ min, max, above, below, integer }: Range): string {
  const limits = Object.entries({ 'of at least': min, above, 'of at most': max, below })
    .filter(([, limit]) => limit !== undefined)
    .map(([relation, limit]) => `${relation} ${limit}`);
  return `${integer ? 'a whole number' : 'a number'} ${limits.join(' and ')}`.trim();
}

/** Numbers may come as text, as they do from an editor form or an environment variable. */
export function numberOption<Fallback extends number | undefined>(
  fallback: Fallback,
  range: Range = {},
): Option<number | Fallback> {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, integer = false } = range;
  const schema = v.pipe(
    v.union([v.number(), v.pipe(v.string(), v.transform(Number))]),
    v.check((n) => n >= min && n <= max && n > above && n < below && (!integer || Number.isInteger(n))),
  );
  return { fallback, expected: describeRange(range), schema, range };
}

export function choiceOption<const Choice extends string, Fallback extends Choice | undefined>(
  fallback: Fallback,
  choices: readonly Choice[],
): Option<Choice | Fallback> {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  return { fallback, expected, schema: v.picklist(choices), choices };
}

export function textOption<Fallback extends string | undefined>(fallback: Fallback): Option<string | Fallback> {
  return { fallback, expected: 'text', schema: v.pipe(v.string(), v.trim()) };
}

export function booleanOption(fallback: boolean): Option<boolean> {
  const asText = v.pipe(
    v.picklist(['true', 'false']),
    v.transform((text) => text === 'true'),
  );
  return { fallback, expected: 'true or false', schema: v.union([v.boolean(), asText]) };
}

/** Widens an option by another kind of value. */
export function orElse<T, Other>(
  option: Option<T>,
  expected: string,
  schema: v.GenericSchema<unknown, Other>,
): Option<T | Other> {
  return { ...option, expected: `${option.expected}, or ${expected}`, schema: v.union([option.schema, schema]) };
}

/** Node-RED leaves `${NAME}` in place when the variable is not set. */
export function isEnvironmentReference(value: unknown): boolean {
  return typeof value === 'string' && /^\$\{[^}]+\}$/.test(value.trim());
}

export function resolveOption<T>(name: string, option: Option<T>, value: unknown): T {
  if (value === undefined || value === null || (typeof value === 'string' && value.trim() === '')) {
    return option.fallback;
  }
  if (isEnvironmentReference(value)) {
    throw new OptionError(`${name} is ${describeValue(value)}, but that environment variable is not set.`);
  }
  const result = v.safeParse(option.schema, value);
  if (!result.success) throw new OptionError(`${name} must be ${option.expected}, not ${describeValue(value)}.`);
  return result.output;
}

/** Every option of `table`, checked and with defaults filled in. Other properties of `given` are ignored. */
export function resolveOptions<Table extends OptionTable>(table: Table, given: object = {}): Resolved<Table> {
  const values = given as Readonly<Record<string, unknown>>;
  const entries = Object.entries(table).map(([name, option]) => [name, resolveOption(name, option, values[name])]);
  return Object.fromEntries(entries) as Resolved<Table>;
}
