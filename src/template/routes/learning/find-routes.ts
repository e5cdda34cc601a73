import type { WorkHooks } from '../../../base/work';
import { spreadOut } from '../../measuring/quantiles';
import { Road } from '../road';
import { Contest, type Leader } from '../judging/contest';
import type { Trip } from '../trips/trip';
import { allowing, ENOUGH_TRIPS, routeAlong } from './build-route';
import { agreedLine, fineLine } from './agreed-line';
import { commonestAmong, groupAlong } from './seeding';

/** A route, and the trips that keep to it. */
export interface FoundRoute {
  road: Road;
  readonly trips: Trip[];
}

export interface RouteSearch extends Pick<WorkHooks, 'signal'> {
  readonly most: number;
  /** Trips that are known to be sound. */
  readonly trusted: readonly Trip[];
}

/** A recurring detour is a route of its own once it has this share of the trips that the usual way has. */
const VARIANT_SHARE = 0.2;
/** So many groups may turn out to be detours before the search ends. */
const MOST_PASSED_OVER = 4;

export function judge({ fixes }: Trip, routes: readonly Pick<FoundRoute, 'road'>[]): Leader {
  const contest = new Contest(
    routes.map(({ road }) => road),
    1,
  );
  for (const fix of fixes) contest.add(fix);
  return contest.leader();
}

/** The commonest route, and the trips that made it, which may include some with a detour. */
function commonestRoute(pool: readonly Trip[]): FoundRoute {
  const { points, overlaps } = commonestAmong(pool);
  if (overlaps.length === 0)
    return { road: new Road(routeAlong(fineLine(pool[0].waypoints), [pool[0]])), trips: [pool[0]] };
  let [line, trips] = [fineLine(points), overlaps.map(({ trip }) => trip)];
  for (let round = 0; round < 2; round++) {
    line = agreedLine(line, spreadOut(trips, ENOUGH_TRIPS.line));
    const members = groupAlong(line.vertices, pool).overlaps.map(({ trip }) => trip);
    if (members.length > 0) trips = members;
  }
  return { road: new Road(routeAlong(line, trips)), trips };
}

function isOdd({ trips }: FoundRoute, [commonest]: readonly FoundRoute[]): boolean {
  // While there are few trips of any kind, two that agree are enough.
  return trips.length < Math.min(commonest.trips.length, commonest.trips.length < 5 ? 2 : 3);
}

function isDetour({ trips }: FoundRoute, routes: readonly FoundRoute[]): boolean {
  const { index, resembles } = judge(trips[0], routes);
  return resembles && trips.length < VARIANT_SHARE * routes[index].trips.length;
}

/** Takes from `pool` the trips that keep to a route. Those that made it stay with it if most of them do not. */
function claim({ road, trips: members }: FoundRoute, pool: readonly Trip[]): FoundRoute {
  const sound = pool.filter((trip) => judge(trip, [{ road }]).excess <= 1);
  return { road, trips: 2 * sound.length >= members.length ? sound : members };
}

function without(trips: readonly Trip[], ...taken: (readonly Trip[])[]): Trip[] {
  const gone = new Set(taken.flat());
  return trips.filter((trip) => !gone.has(trip));
}

/** A trusted trip is a route of its own if no wider limit would allow it and there is room. Otherwise it widens one. */
function admit(trip: Trip, routes: FoundRoute[], most: number): void {
  const { index, resembles, findings } = judge(trip, routes);
  const isApart = !resembles || findings.some(({ kind }) => kind === 'direction');
  if (isApart && routes.length < most) {
    routes.push(commonestRoute([trip]));
    return;
  }
  const route = routes[index];
  route.trips.push(trip);
  if (resembles) route.road = new Road(allowing(route.road, trip, findings));
}

/** One to `most` routes, the commonest first. Every trip must have a fix. Those that are in no route are odd. */
export function findRoutes(trips: readonly Trip[], { most, trusted, signal }: RouteSearch): FoundRoute[] {
  const moving = trips.filter(({ waypoints }) => waypoints.length > 1);
  const routes: FoundRoute[] = [];
  let pool = moving.length > 0 ? moving : trips;
  for (let round = 0; round < most + MOST_PASSED_OVER && routes.length < most && pool.length > 0; round++) {
    signal?.throwIfAborted();
    const found = commonestRoute(pool);
    if (routes.length > 0 && isOdd(found, routes)) break;
    const isRoute = routes.length === 0 || !isDetour(found, routes);
    if (isRoute) routes.push(claim(found, pool));
    pool = without(pool, found.trips, isRoute ? routes[routes.length - 1].trips : []);
  }
  for (const trip of without(trusted, ...routes.map((route) => route.trips))) admit(trip, routes, most);
  return routes.sort((a, b) => b.trips.length - a.trips.length);
}
