import type { IndexRange } from '../../../sequence/sequence';
import { type LatLon, latLonOf } from '../geometry/position';
import type { Fix } from '../trips/fix-filter';
import { LEAST_PACE_SPREAD } from './pace';
import type { Tracker } from './tracker';

/** One way in which a trip is unlike its route. */
export interface RouteFinding {
  kind: 'detour' | 'direction' | 'length';
  /** Above 1, the trip is anomalous. */
  excess: number;
  /** Metres off the route, metres the wrong way, or seconds. */
  value: number;
  /** For a detour, the limit. */
  usual: number;
  range?: IndexRange;
  /** Epoch milliseconds. */
  from?: number;
  to?: number;
  /** The fix that is farthest off the route, or at which the trip turned. */
  at?: LatLon;
  /** Metres along the route at which a detour began, if the trip had been on it. */
  leftAt?: number;
}

export interface RouteVerdict {
  /** The largest of any finding, also of those too small to tell. */
  excess: number;
  /** The worst first. */
  findings: RouteFinding[];
  /** Whether this is the route at all, gone wrong or not. */
  resembles: boolean;
}

/** A trip goes the wrong way once it has gone back by this many limits, and this share of the route. */
const WRONG_WAY = { limits: 4, share: 0.1 };
/** A trip is late by this many spreads of the usual pace. */
const LATE_SPREADS = 4;
/** The share of its way that a trip has on its own route, and that it needs if it starts and ends there. */
const RESEMBLING = { share: 0.75, rejoining: 0.25 };

function spanOf(first: Fix, last: Fix): Pick<RouteFinding, 'range' | 'from' | 'to'> {
  const range: IndexRange = [first.index, last.index];
  return first.time === undefined || last.time === undefined ? { range } : { range, from: first.time, to: last.time };
}

function detoursOf(tracker: Tracker): RouteFinding[] {
  return tracker.detours.all().map(({ excess, metres, first, last, farthest, leftAt }) => ({
    kind: 'detour',
    excess,
    value: metres,
    usual: tracker.road.limitAt(leftAt ?? 0),
    at: latLonOf(farthest),
    leftAt,
    ...spanOf(first, last),
  }));
}

function directionOf(tracker: Tracker): RouteFinding[] {
  const { retreat, road, sensitivity } = tracker;
  if (!retreat) return [];
  const { metres, first, last } = retreat;
  const excess = (sensitivity * metres) / Math.max(WRONG_WAY.limits * road.limit, WRONG_WAY.share * road.line.metres);
  return [{ kind: 'direction', excess, value: metres, usual: 0, at: latLonOf(first), ...spanOf(first, last) }];
}

function delayOf({ timing, road, sensitivity }: Tracker): RouteFinding[] {
  if (!timing) return [];
  const { seconds, usual, from, to } = timing;
  const allowed = LATE_SPREADS * Math.max(road.route.paceSpread, LEAST_PACE_SPREAD);
  const excess = (sensitivity * Math.log(timing.slowness)) / allowed;
  return [{ kind: 'length', excess, value: seconds, usual, from, to }];
}

export function verdictOf(tracker: Tracker): RouteVerdict {
  const { detours, shareOn, startedOn, retreat } = tracker;
  // A delay is only the effect of going another way, and a cause is told once.
  const elsewhere = [...detoursOf(tracker), ...directionOf(tracker)];
  const all = elsewhere.some(({ excess }) => excess > 1) ? elsewhere : [...elsewhere, ...delayOf(tracker)];
  const findings = all.filter(({ excess }) => excess > 1).sort((a, b) => b.excess - a.excess);

  const rejoins = startedOn && !detours.isOff;
  const setOffBackwards =
    findings.some(({ kind }) => kind === 'direction') && (retreat?.metres ?? 0) > (2 * tracker.travelled) / 3;
  return {
    excess: Math.max(detours.excess, ...all.map(({ excess }) => excess)),
    findings,
    resembles:
      findings.length === 0 || (!setOffBackwards && shareOn >= (rejoins ? RESEMBLING.rejoining : RESEMBLING.share)),
  };
}
