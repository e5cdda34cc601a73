import { convertUnit, unitOfName } from '../input/cells/units';
import type { Sequence } from '../sequence/sequence';
import type { Template } from './template';

/** A template's `fields` and `unit`. */
export function labelsOf(fields: readonly string[] | undefined, given?: string): Pick<Template, 'fields' | 'unit'> {
  const told = fields?.map((field) => unitOfName(field)) ?? [];
  const unit = given ?? (told.some(Boolean) ? told.join() : undefined);
  return { ...(fields && { fields: [...fields] }), ...(unit && { unit }) };
}

/** One channel's unit, or `''`. Normalized values have none. */
export function unitOf({ unit, fields, options }: Template, channel: number, given?: string): string {
  if (options.normalize !== 'none') return '';
  const units = (given ?? unit)?.split(',') ?? [];
  return (units.length === 1 ? units[0] : units[channel])?.trim() || (unitOfName(fields?.[channel] ?? '') ?? '');
}

const peakOf = (values: Iterable<number>): number =>
  Array.from(values).reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/** A log in kW may have taught what is now read in W. A name can be wrong about its unit, so the levels must agree too. */
export function inUnitOf([template]: readonly Template[], sequence: Sequence): Sequence {
  const [from, to] = [sequence.unit, template?.unit];
  if (!from || !to || from === to || sequence.states || convertUnit(1, from, to) === undefined) return sequence;
  if (template.options.normalize !== 'none') return sequence;
  const values = sequence.values.map((value) => convertUnit(value, from, to) as number);
  const usual = peakOf(template.points.flat() as number[]);
  const offBy = (each: Float64Array): number => Math.abs(Math.log(peakOf(each) / usual));
  return offBy(values) < offBy(sequence.values) ? { ...sequence, values, unit: to } : sequence;
}

/** As watts are to kilowatts, give or take a machine's own variation. */
export const areThousandfold = (a: number, b: number): boolean => Math.abs(Math.abs(Math.log2(a / b)) - 10) < 1;

export const UNIT_ADVICE =
  'If the units differ, give both, as in a column "Power (kW)" or in msg.unit, and learn again';
