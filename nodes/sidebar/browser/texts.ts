import { textsOf, type Translate } from '../../common/forms/dom';

const catalog = textsOf('dtw-sidebar');

export const text: Translate = (key, values) => catalog(`sidebar.${key}`, values);

/** It keeps all of a number's whole digits, unless there are too many to read. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(digits)).toExponential();
  return value.toLocaleString(undefined, {
    maximumSignificantDigits: Math.max(digits, Math.round(size).toString().length),
  });
}
