// A trip's findings, as the deviations and reasons that every verdict has.
import type { RouteFinding, RouteVerdict } from '../routes/judging/route-verdict';
import { ANOMALOUS_SCORE, type Deviation, scoreOf } from './finding';
import { Clock } from './wording';

export const tripScoreOf = (excess: number): number => scoreOf(ANOMALOUS_SCORE * excess, 1);

export function tripDeviationsOf({ findings }: RouteVerdict): Deviation[] {
  return findings.map(({ kind, excess, value, usual, range, at, from, to }) => ({
    kind,
    score: tripScoreOf(excess),
    value,
    usual,
    ...(range && { range }),
    ...(from !== undefined && { from, to }),
    ...(at && { at }),
    ...(kind === 'detour' && { metres: value }),
  }));
}

function lengthIn(metres: number): string {
  const [value, unit] = metres < 995 ? [metres, 'm'] : [metres / 1000, 'km'];
  return `${value.toLocaleString('en-US', { maximumSignificantDigits: metres < 99_500 ? 2 : 3 })} ${unit}`;
}

function when({ from, to, range = [0, 0] }: RouteFinding, start: number | undefined): string {
  if (from === undefined || to === undefined || start === undefined)
    return `from fix ${range[0] + 1} to ${range[1] + 1}`;
  return new Clock(true).span([(from - start) / 1000, (to - start) / 1000]);
}

/** When, how far and where. `start` is the time of the trip's first fix. */
export function tripReasonsOf({ findings, resembles }: RouteVerdict, start: number | undefined): string[] {
  return findings.map((finding) => {
    const { kind, value, usual, at = [], leftAt } = finding;
    if (kind === 'length') return `Delayed: the way so far took ${new Clock(true).lengths(value, usual)}`;
    const [span, place] = [when(finding, start), at.map((degrees) => degrees.toFixed(4)).join(', ')];
    if (kind === 'direction') return `Wrong way ${span}: ${lengthIn(value)} back along the route from ${place}`;
    const where = leftAt !== undefined && leftAt >= 1 ? `, ${lengthIn(leftAt)} along the route` : '';
    const what = resembles || leftAt !== undefined ? 'Detour' : 'Not on the route';
    return `${what} ${span}${where}: up to ${lengthIn(value)} off, at ${place}`;
  });
}
