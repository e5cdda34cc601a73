import { isEnvironmentReference, type Option, type Range, resolveOption } from '../../../src/options/option';
import { inWords, scaleOf } from './amount-box';
import type { Control } from './controls';
import type { Translate } from './dom';

/** A node's configuration, or what its open form holds. */
export type Values = Readonly<Record<string, unknown>>;

/** One property of a node. Its texts are under `form.NAME` in the catalog. */
export interface Field {
  readonly name: string;
  readonly option: Option<unknown>;
  /** What a new node gets, where that is better than what a saved flow without the field means. */
  readonly initial?: string;
  /** Absent: a list for an option with choices, a box with units for a large number, and otherwise a text box. */
  readonly control?: Control;
  /** It applies only while each of these fields has one of these values. */
  readonly when?: Readonly<Record<string, readonly unknown[]>>;
  /** Its texts change with this field's value: `form.NAME.VALUE.label` goes before `form.NAME.label`. */
  readonly wordedBy?: string;
  /** As `when`, for a number that is seconds at some times and a count at others. It is then also shown in words. */
  readonly secondsWhen?: Field['when'];
  /** For the gaps in its texts. */
  readonly figures?: object;
  /** A rule beyond the option's range. If it throws, the field shows `form.NAME.conflict`. */
  readonly check?: (settings: never) => void;
  /** The type of the config node that it names. */
  readonly configType?: string;
  /** It is kept with the credentials, and not in the flow. */
  readonly credential?: boolean;
}

/** Fields that share a line. The first gives the label. */
export type Row = readonly Field[];

export interface Form {
  readonly main: readonly Row[];
  /** By the key of the section's heading. */
  readonly advanced: Readonly<Record<string, readonly Row[]>>;
}

type Extras = Omit<Field, 'name' | 'option'>;

/** A row for each named option of a table. */
export function rowsOf<Name extends string>(
  table: Readonly<Record<Name, Option<unknown>>>,
  names: readonly NoInfer<Name>[],
  extras: Extras = {},
): Row[] {
  return names.map((name) => [{ name, option: table[name], ...extras }]);
}

export function fieldsOf({ main, advanced }: Form): Field[] {
  return [main, ...Object.values(advanced)].flat(2);
}

/** The values that can be told here. Those that are invalid or come from the environment are left out. */
export function settingsOf(fields: readonly Field[], values: Values): Values {
  const settings: Record<string, unknown> = {};
  for (const { name, option } of fields) {
    holds(() => (settings[name] = resolveOption(name, option, values[name])));
  }
  return settings;
}

export function applies({ when = {} }: Field, settings: Values): boolean {
  return Object.entries(when).every(([name, wanted]) => !(name in settings) || wanted.includes(settings[name]));
}

function holds(rule: () => void): boolean {
  try {
    rule();
    return true;
  } catch {
    return false;
  }
}

function describeRange(field: Field, { integer, ...limits }: Range, text: Translate): string {
  const scale = scaleOf(field);
  const bounds = Object.entries(limits).map(([relation, limit]) =>
    text(`form.invalid.${relation}`, { limit: scale && limit > 0 ? inWords(limit, scale, text) : limit }),
  );
  return text(integer ? 'form.invalid.integer' : 'form.invalid.number', {
    bounds: bounds.join(text('form.invalid.and')),
  });
}

/** What is wrong with a field's value, or '' if nothing is. */
export function problemOf(field: Field, fields: readonly Field[], values: Values, text: Translate): string {
  const { name, option, check } = field;
  if (isEnvironmentReference(values[name])) return '';
  const settings = settingsOf(fields, values);
  if (!(name in settings)) {
    return (
      text(`form.${name}.invalid`) ||
      (option.range ? describeRange(field, option.range, text) : text('form.invalid.choice'))
    );
  }
  if (!check) return '';
  // A rule that reads a value which cannot be told here is left to the deploy.
  let guessed = false;
  const watched = new Proxy(settings, {
    get(known, key: string) {
      guessed ||= !(key in known) && key in values;
      return known[key];
    },
  });
  return holds(() => check(watched as never)) || guessed ? '' : text(`form.${name}.conflict`);
}
