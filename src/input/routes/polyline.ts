import { describeValue, InputError } from '../../base/errors';
import type { Fix } from './fix';

const FIRST_CODE = 63;
const MORE = 32;
const MOST_DIGITS = 7;

/** Each number is the step from the last point, zigzag-coded, in digits of five bits with the lowest first. */
export function fromPolyline(text: string, encoding: 'polyline' | 'polyline6'): Fix[] {
  const scale = encoding === 'polyline6' ? 1e6 : 1e5;
  const fixes: Fix[] = [];
  const sums = [0, 0];
  let [channel, number, digits] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - FIRST_CODE;
    if (digit < 0 || digit >= 2 * MORE || digits === MOST_DIGITS) {
      throw new InputError(`The text is no encoded polyline: it has ${describeValue(text[at])} at index ${at}.`);
    }
    number += (digit % MORE) * MORE ** digits++;
    if (digit >= MORE) continue;
    sums[channel] += number % 2 ? -(number + 1) / 2 : number / 2;
    if (channel === 1) fixes.push({ latitude: sums[0] / scale, longitude: sums[1] / scale });
    [channel, number, digits] = [1 - channel, 0, 0];
  }
  if (channel > 0 || digits > 0) throw new InputError('The encoded polyline is cut off.');
  if (fixes.some(({ latitude, longitude }) => Math.abs(latitude) > 90 || Math.abs(longitude) > 360)) {
    throw new InputError('The encoded polyline leaves the Earth. If it has six decimals, set encoding to "polyline6".');
  }
  return fixes;
}

/** It has no digits or spaces, and mostly has signs that words do not. */
export function looksLikePolyline(text: string): boolean {
  return text.length >= 10 && !/[^?-~]/.test(text) && /[?@^`{}~]/.test(text);
}
