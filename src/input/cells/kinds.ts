// What a value is. `instanceof` would miss values made in a Function node, which has a realm of its own.
import { types } from 'node:util';

export type Fields = Readonly<Record<string, unknown>>;

export function isBytes(value: unknown): value is Buffer | ArrayBuffer | DataView {
  return typeof value === 'object' && (Buffer.isBuffer(value) || types.isArrayBuffer(value) || types.isDataView(value));
}

/** An array or a typed array. A Buffer is not one: it holds text. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !isBytes(value));
}

export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && types.isDate(value);
}

/** An object with named fields. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  return !Array.isArray(value) && !ArrayBuffer.isView(value) && !types.isDate(value) && !types.isArrayBuffer(value);
}

const MISSING_MARKERS =
  /^(|nan|-nan|nat|null|nil|none|undefined|unknown|unavailable|inval|missing|no ?data|n\.?\/?a\.?|<na>|\\n|[-–—?]{1,3}|#(n\/a|div\/0!|value!|ref!|num!|null!|name\?))$/i;

export function isMissing(cell: unknown): boolean {
  if (typeof cell === 'string') return MISSING_MARKERS.test(cell.trim());
  return cell === undefined || cell === null || Number.isNaN(cell);
}
