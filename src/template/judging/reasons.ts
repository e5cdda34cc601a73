import type { Template } from '../template';
import type { Finding } from './score';

/** With three digits, or as many more as it takes to tell the two apart, as on a meter's total. */
function numbers(value: number, usual: number): [string, string] {
  const gap = Math.abs(value - usual);
  const needed = gap > 0 ? Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(usual)) / gap)) + 1 : 0;
  const maximumSignificantDigits = Math.min(Math.max(3, needed), 15);
  const write = (number: number): string => number.toLocaleString('en-US', { maximumSignificantDigits });
  return [write(value), write(usual)];
}

const TIME_UNITS = [
  { name: 'days', seconds: 86400 },
  { name: 'h', seconds: 3600 },
  { name: 'min', seconds: 60 },
];

function spans({ unit, value, usual }: Finding): string {
  const fitting = TIME_UNITS.find(({ seconds }) => Math.max(value, usual) >= 3 * seconds) ?? { name: 's', seconds: 1 };
  const { name, seconds } = unit === 'samples' ? { name: 'samples', seconds: 1 } : fitting;
  const [now, then] = numbers(value / seconds, usual / seconds);
  return `${now} ${name}, usually ${then} ${name}`;
}

function offsets({ value, usual, phase = 0 }: Finding, { options, points }: Template): string {
  if (options.metric === 'discrete') {
    const percent = (share: number): string => `${Math.round(100 * (1 - share))}%`;
    return `was ${JSON.stringify(points[phase])} in ${percent(value)} of its samples, usually ${percent(usual)}`;
  }
  const [now, then] = numbers(value, usual);
  return options.metric === 'haversine' ? `was ${now} m off, usually ${then} m` : `was ${now} off, usually ${then}`;
}

/** A finding in plain words. People count phases and channels from 1. */
export function reasonFor(finding: Finding, template: Template): string {
  const { kind, unit, phase = 0, channel = 0 } = finding;
  if (kind === 'length') return `the whole sequence lasted ${spans(finding)}`;
  if (kind === 'duration') return `phase ${phase + 1} lasted ${spans(finding)}`;
  if (unit === 'offset') return `phase ${phase + 1} ${offsets(finding, template)}`;
  const [now, then] = numbers(finding.value, finding.usual);
  if (kind === 'distance') return `the shape is at distance ${now} from the template, usually ${then}`;
  const which =
    template.phases[phase].level.length > 1 ? ` in ${template.fields?.[channel] ?? `channel ${channel + 1}`}` : '';
  return `phase ${phase + 1} ran at ${now}${which}, usually ${then}`;
}
