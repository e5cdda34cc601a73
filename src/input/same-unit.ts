import { InputError } from '../base/errors';
import type { Sequence } from '../sequence/sequence';
import { convertUnit } from './cells/units';

/** The sequence in another unit of its quantity. As it is, if either unit is unknown or they are of two quantities. */
export function convertedTo(unit: string | undefined, sequence: Sequence): Sequence {
  const { unit: own, states, values } = sequence;
  if (!own || !unit || own === unit || states || convertUnit(1, own, unit) === undefined) return sequence;
  return { ...sequence, unit, values: values.map((value) => convertUnit(value, own, unit) as number) };
}

/** For a sequence that is to be averaged with others. Throws if it is of another quantity. */
export function inUnitOfOthers(unit: string | undefined, sequence: Sequence): Sequence {
  const converted = convertedTo(unit, sequence);
  if (!unit || !converted.unit || converted.unit === unit) return converted;
  throw new InputError(
    `The sequence has the unit ${converted.unit}, but those before it have the unit ${unit}. Give each sensor its own topic.`,
    { code: 'units' },
  );
}
