// Numbers, spans and moments as a person would write them.
import type { Span } from './finding';

const formats = new Map<number, Intl.NumberFormat>();

function written(number: number, digits: number): string {
  const format = formats.get(digits) ?? new Intl.NumberFormat('en-US', { maximumSignificantDigits: digits });
  formats.set(digits, format);
  return format.format(number || 0);
}

/** With three digits, or as many more as it takes to tell the two apart, as on a meter's total. */
export function numbers(value: number, usual: number, unit: string = ''): [string, string] {
  const gap = Math.abs(value - usual);
  const needed = gap > 0 ? Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(usual)) / gap)) + 1 : 0;
  const digits = needed > 3 ? Math.min(needed, 15) : 3;
  const write = (number: number): string => `${written(number, digits)} ${unit}`.trimEnd();
  return [write(value), write(usual)];
}

interface Unit {
  readonly short: string;
  readonly long: string;
  readonly size: number;
  /** The least span that is told in it. */
  readonly from: number;
}

const SECONDS: Unit = { short: 's', long: 'second', size: 1, from: 0 };
const SAMPLES: Unit = { short: 'samples', long: 'sample', size: 1, from: 0 };
const LONGER_UNITS: readonly Unit[] = [
  { short: 'days', long: 'day', size: 86400, from: 5 * 86400 },
  { short: 'h', long: 'hour', size: 3600, from: 6 * 3600 },
  { short: 'min', long: 'minute', size: 60, from: 300 },
];

/** Positions in a sequence, which are seconds if `byTime`, and otherwise samples. */
export class Clock {
  constructor(private readonly byTime: boolean) {}

  private unitFor(most: number): Unit {
    return this.byTime ? (LONGER_UNITS.find(({ from }) => most >= from) ?? SECONDS) : SAMPLES;
  }

  /** In whole units, unless that would hide the difference. */
  private pair(a: number, b: number, { size }: Unit): [string, string] {
    const [first, second] = [a / size, b / size];
    const isClear = (Math.abs(first - second) >= 2 || !this.byTime) && Math.round(first) !== Math.round(second);
    return isClear ? [written(Math.round(first), 15), written(Math.round(second), 15)] : numbers(first, second);
  }

  /** Such as "35 min, usually 71 min". */
  lengths(value: number, usual: number): string {
    const unit = this.unitFor(Math.max(value, usual));
    const [now, then] = this.pair(value, usual, unit);
    if (value >= unit.size)
      return `${now} ${now === '1' && !this.byTime ? unit.long : unit.short}, usually ${then} ${unit.short}`;
    const small = this.unitFor(value);
    return `${written(value / small.size, 2)} ${small.short}, usually ${then} ${unit.short}`;
  }

  /** Such as "from minute 6 to 24". */
  span([from, to]: Span): string {
    const unit = this.unitFor(to);
    const [first, last] = this.pair(from, to, unit);
    return `from ${unit.long} ${first} to ${last}`;
  }

  /** Such as "minute 6" and "minute 25". */
  moments([from, to]: Span): [string, string] {
    const unit = this.unitFor(to);
    const [first, last] = this.pair(from, to, unit);
    return [`${unit.long} ${first}`, `${unit.long} ${last}`];
  }
}
