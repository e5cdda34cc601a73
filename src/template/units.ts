import { unitOfName } from '../input/cells/units';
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
