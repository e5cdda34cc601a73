import { spanInWords } from '../../../../src/stream/watch/sentences';
import { textsOf, type Translate } from '../../../common/forms/dom';
import type { Fact } from '../../server/plotting/drawing';
import type { Amount } from '../../server/watch/watch-report';

const catalog = textsOf('dtw-sidebar');

/** Never pass a user's text among the values: the catalog would take it for its own placeholders. */
export const text: Translate = (key, values) => catalog(`sidebar.${key}`, values);

/** The text under `one` if there is one of `total`. */
export const counted = (key: string, total: number): string =>
  (total === 1 && text(`one.${key}`)) || text(key, { total: formatNumber(total) });

export const dotted = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(' · ');

/** It keeps all of a number's whole digits, unless there are too many to read. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(digits)).toExponential();
  return value.toLocaleString(undefined, {
    maximumSignificantDigits: Math.max(digits, Math.round(size).toString().length),
  });
}

export function formatSpan(seconds: number): string {
  return seconds < 10 ? text('units.seconds', { amount: formatNumber(seconds, 2) }) : spanInWords(seconds);
}

export function formatAmount({ value, unit = text('units.unknownHours') }: Amount): string {
  if (unit === 'Wh' && value >= 100)
    return `${(value / 1000).toLocaleString(undefined, { minimumFractionDigits: 2, maximumFractionDigits: 2 })} kWh`;
  return unit === 'm' && value >= 1000 ? `${formatNumber(value / 1000)} km` : `${formatNumber(value)} ${unit}`;
}

export function formatClock(time: number, withSeconds = false): string {
  return new Date(time).toLocaleTimeString(undefined, {
    timeStyle: withSeconds ? 'medium' : 'short',
    hourCycle: 'h23',
  });
}

/** Such as "Mon, Jan 6, 08:00", with the year in place of the weekday unless it is this one. */
export function formatMoment(time: number, withSeconds = false): string {
  const date = new Date(time);
  const isRecent = date.getFullYear() === new Date().getFullYear();
  const day = date.toLocaleDateString(undefined, {
    month: 'short',
    day: 'numeric',
    ...(isRecent ? { weekday: 'short' } : { year: 'numeric' }),
  });
  return `${day}, ${formatClock(time, withSeconds)}`;
}

export function wordsOf({ key, values = {}, suffix }: Fact): string {
  const written = Object.entries(values).map(([name, value]) => [
    name,
    name === 'seconds' ? formatSpan(value) : formatNumber(value),
  ]);
  const singular = Object.values(values)[0] === 1 && text(`facts.one.${key}`);
  const sentence = singular || text(`facts.${key}`, Object.fromEntries(written));
  return suffix ? `${sentence} ${suffix}` : sentence;
}
