// Numbers that come with a unit.
import { describeValue, InputError } from '../../base/errors';
import { isNumeral, type NumberReader } from './numbers';
import { convertUnit, isKnownUnit, spelledUnit, statedUnit, unitOfName } from './units';

const LONGEST_QUANTITY = 48;
const LONGEST_UNKNOWN_UNIT = 5;
const QUANTITY = /^([+\-−]?[\d.,'’\s]*\d(?:e[+-]?\d+)?)(\s*)((?!e[+-]?\d)[\p{L}°%℃℉][\p{L}\d°%²³/·]{0,9})$/u;

export interface Quantity {
  readonly numeral: string;
  readonly unit: string;
}

/** Takes "12.5 W" apart. A unit that we do not know must be short, and stand apart. */
export function splitQuantity(text: string): Quantity | undefined {
  const match = text.length > LONGEST_QUANTITY || /^[-\d.]*$/.test(text) ? null : QUANTITY.exec(text.trim());
  if (!match || !isNumeral(match[1])) return undefined;
  const [, numeral, gap, unit] = match;
  const isUnit = isKnownUnit(unit) || (gap !== '' && unit.length <= LONGEST_UNKNOWN_UNIT && !/^[ap]m$/i.test(unit));
  return isUnit ? { numeral, unit: spelledUnit(unit) } : undefined;
}

/** Whether text is a number, with or without a unit. "14B" is rather a name. */
export function isQuantity(text: string): boolean {
  return isNumeral(text) || (splitQuantity(text) !== undefined && !/^\d+[A-UX-Z]$/.test(text));
}

/** Reads one channel's values, all in the unit of the first. */
export class QuantityReader {
  /** That of the values so far, or else what the field's name tells. */
  unit?: string;
  /** The values themselves have told it. */
  isWritten = false;
  private readonly stated?: string;
  private started = false;
  private suffixed = false;

  /** `customary` is the unit that the device is known to use, whatever the name suggests. */
  constructor(
    private readonly numbers: NumberReader,
    name: string,
    customary?: string,
  ) {
    this.unit = customary ?? unitOfName(name);
    this.stated = statedUnit(name);
  }

  survey(cell: unknown): void {
    if (typeof cell === 'string' && /[.,]/.test(cell)) this.numbers.survey(splitQuantity(cell)?.numeral ?? cell);
  }

  /** `beside` is the row's own field for the unit. NaN for a missing value. */
  read(cell: unknown, beside?: unknown): number {
    const quantity = typeof cell === 'string' ? splitQuantity(cell) : undefined;
    const value = this.numbers.read(quantity ? quantity.numeral : cell);
    if (Number.isNaN(value)) return value;
    const given = quantity?.unit ?? (typeof beside === 'string' && beside !== '' ? spelledUnit(beside) : undefined);
    if (given === undefined && (!this.suffixed || value === 0)) {
      this.started ||= value !== 0;
      return value;
    }
    const unit = given ?? this.stated;
    if (!this.started || (!quantity && !this.suffixed && this.unit === undefined)) this.unit = unit;
    const converted = unit && this.unit ? convertUnit(value, unit, this.unit) : undefined;
    if (converted === undefined) {
      const [own, others] = [unit, this.unit].map((each) => (each ? `the unit ${each}` : 'no unit'));
      throw new InputError(`${describeValue(cell)} has ${own}, but the values before it have ${others}.`, {
        code: 'units',
      });
    }
    this.started = this.isWritten = true;
    this.suffixed ||= quantity !== undefined;
    return converted;
  }
}
