import { describeValue, OptionError } from '../base/errors';
import { type OptionTable, type Resolved, resolveOption, resolveOptions } from './option';

/** Like `resolveOptions`, for calls so short that only the options which are given can afford a look. */
export function resolverFor<Table extends OptionTable>(table: Table): (given: unknown) => Resolved<Table> {
  const defaults = resolveOptions(table);
  return (given) => {
    if (given === undefined || given === null) return defaults;
    if (typeof given !== 'object') throw new OptionError(`The options must be an object, not ${describeValue(given)}.`);
    const resolved: Record<string, unknown> = { ...defaults };
    for (const [name, value] of Object.entries(given)) {
      if (Object.hasOwn(table, name)) resolved[name] = resolveOption(name, table[name], value);
    }
    return resolved as Resolved<Table>;
  };
}
