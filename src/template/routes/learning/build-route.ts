import { spreadOut } from '../../measuring/quantiles';
import { type Road, stretchAt } from '../road';
import { bestVertices } from '../geometry/fewer-vertices';
import { Line } from '../geometry/line';
import { type LatLon, latLonOf } from '../geometry/position';
import { lowMedian } from '../geometry/low-quantile';
import type { Route } from '../../route';
import { LEAST_PACE_SPREAD } from '../judging/pace';
import type { RouteFinding } from '../judging/route-verdict';
import type { Trip } from '../trips/trip';
import { detourLimits } from './detour-limits';
import { placeTrip } from './placed-trip';
import { polished } from './polish';
import { timetableOf } from './timetable';

const STRETCHES = 100;
/** More trips than these would hardly change a line, or its limits and times. */
export const ENOUGH_TRIPS = { line: 24, figures: 60 };
/** A way that the user vouches for is allowed with this much room to spare. */
const SPARE = 1.5;

export function routeAlong(agreed: Line, trips: readonly Trip[]): Route {
  const line = polished(agreed, spreadOut(trips, ENOUGH_TRIPS.line));
  const placed = spreadOut(trips, ENOUGH_TRIPS.figures).map((trip) => placeTrip(line, trip));
  return {
    line: line.vertices.map(latLonOf),
    limits: detourLimits(line, placed, STRETCHES),
    ...timetableOf(line, placed, STRETCHES),
    step: Math.round(lowMedian(trips.map(({ step }) => step))),
  };
}

/** The route, widened so that this trip's detours and delay are none. */
export function allowing({ route, line }: Road, trip: Trip, findings: readonly RouteFinding[]): Route {
  const limits = [...route.limits];
  for (const fix of findings.some(({ kind }) => kind === 'detour') ? trip.fixes : []) {
    const { along, offset } = line.nearest(fix);
    const middle = stretchAt(line, along, limits.length);
    for (let stretch = Math.max(middle - 1, 0); stretch <= middle + 1 && stretch < limits.length; stretch++)
      limits[stretch] = Math.max(limits[stretch], Math.ceil(SPARE * offset));
  }
  const delay = findings.find(({ kind }) => kind === 'length');
  const paceSpread = delay ? SPARE * delay.excess * Math.max(route.paceSpread, LEAST_PACE_SPREAD) : route.paceSpread;
  return { ...route, limits, paceSpread };
}

/** At most `maxLength` points whose segments stay near the trips. */
export function pointsOf({ line }: Road, trips: readonly Trip[], maxLength: number): LatLon[] {
  const chosen = bestVertices(line, maxLength);
  const isShortened = chosen.length > 1 && chosen.length < line.vertices.length;
  return (isShortened ? polished(new Line(chosen), spreadOut(trips, ENOUGH_TRIPS.line)).vertices : chosen).map(
    latLonOf,
  );
}
