import type { Point } from '../../sequence/sequence';
import type { Template } from '../template';
import { dimensionOf } from '../template-points';
import { areThousandfold, UNIT_ADVICE, unitOf } from '../units';
import type { Finding } from './finding';
import { Clock, numbers } from './wording';

/** What a finding is worded with. */
export interface Telling {
  readonly template: Template;
  readonly byTime: boolean;
  /** Among states, those that the channels stand for. */
  readonly states?: readonly Point[];
  /** Names the state that the last channel stands for. */
  readonly stranger?: Point;
  /** Instead of the template's. */
  readonly unit?: string;
}

/** In a home, little else than a heater draws this much. */
const HEATER = new Map(Object.entries({ W: 800, kW: 0.8 }));

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

function stateOf({ states = [], stranger }: Telling, channel: number): string {
  const state = states[channel] ?? stranger;
  return state === undefined ? 'an unknown state' : JSON.stringify(state);
}

function aboutStates(finding: Finding, telling: Telling, clock: Clock): string {
  const { about, channel = 0, value, usual, span } = finding;
  const state = stateOf(telling, channel);
  if (!span) return `Was ${state} for ${percent(value)} of the time, usually ${usual > 0 ? percent(usual) : 'never'}`;
  const [from, to] = clock.moments(span);
  if (about === 'awaited') return `No ${state} by ${to}; it usually starts at ${from}`;
  return value < usual ? `No ${state} ${clock.span(span)}` : `Unexpectedly ${state} ${clock.span(span)}`;
}

/** A standby of next to nothing may be a thousandth of anything, so the level must be far outside the programme's too. */
function unitAdvice({ about, channel = 0, value, usual }: Finding, { norms }: Template): string {
  const top = Math.abs(norms?.top[channel]?.median ?? NaN);
  const isFarOff = value > usual ? value > 10 * top : about === 'level' && usual > top / 2;
  return isFarOff && areThousandfold(value, usual) ? `. ${UNIT_ADVICE}` : '';
}

function aboutLevels(finding: Finding, { template, unit: given }: Telling, clock: Clock): string {
  const { about, channel = 0, value, usual, span } = finding;
  const unit = unitOf(template, channel, given);
  const [now, then] = numbers(value, usual, unit);
  const which = dimensionOf(template) > 1 ? ` in ${template.fields?.[channel] ?? `channel ${channel + 1}`}` : '';
  if (!span) return `${about === 'top' ? 'Reached' : 'Averaged'} ${now}${which}, usually ${then}`;
  const isHeating = usual >= (HEATER.get(unit) ?? Infinity) && value < usual / 4;
  if (about === 'awaited') {
    const [from, to] = clock.moments(span);
    return `No ${isHeating ? 'heating' : `rise to ${then}${which}`} by ${to}; it usually starts at ${from}`;
  }
  const what = about === 'missing' && isHeating ? 'No heating' : `Too ${value < usual ? 'low' : 'high'}${which}`;
  return `${what} ${clock.span(span)}: ${now}, usually ${then}`;
}

/** How far the points lay from a phase's vertex, where they have no level. */
function aboutOffset({ value, usual, phase = 0 }: Finding, { options, points }: Template, where: string): string {
  if (options.metric === 'discrete')
    return `Was ${JSON.stringify(points[phase])} for ${percent(1 - value)} of the time${where}, usually ${percent(1 - usual)}`;
  const [now, then] = numbers(value, usual, options.metric === 'haversine' ? 'm' : '');
  return `Was ${now} off${where}, usually ${then}`;
}

function heldAt({ heldAt: level }: Finding, telling: Telling): string {
  const { template, states, unit } = telling;
  if (level === undefined) return '';
  if (states) return ` in ${stateOf(telling, level)}`;
  return dimensionOf(template) === 1 ? ` at ${numbers(level, 0, unitOf(template, 0, unit))[0]}` : '';
}

/** A finding in plain words. People count phases and channels from 1. */
export function reasonFor(finding: Finding, telling: Telling): string {
  const { about, value, usual, span, phase = 0 } = finding;
  const clock = new Clock(telling.byTime);
  const where = span ? ` ${clock.span(span)}` : '';
  switch (about) {
    case 'length':
      return `Ran for ${clock.lengths(value, usual)}`;
    case 'cut':
      return `Stopped early, after ${clock.lengths(value, usual)}`;
    case 'outlasted':
    case 'overdue':
      return `Still running after ${clock.lengths(value, usual)}`;
    case 'stuck':
      return `Stuck${heldAt(finding, telling)}${where}: ${clock.lengths(value, usual)}`;
    case 'duration':
      return `Phase ${phase + 1}${span ? `,${where},` : ''} lasted ${clock.lengths(value, usual)}`;
    case 'offset':
      return aboutOffset(finding, telling.template, where);
    default:
      if (finding.channel === undefined) return `The shape is at distance ${numbers(value, usual).join(', usually ')}`;
      if (telling.states) return aboutStates(finding, telling, clock);
      return aboutLevels(finding, telling, clock) + unitAdvice(finding, telling.template);
  }
}
