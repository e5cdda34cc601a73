import { InputError } from '../../base/errors';
import type { LearnSettings } from '../../options/algorithm-settings';
import type { Sequence } from '../../sequence/sequence';
import { tripReasonsOf } from '../judging/trip-deviations';
import { describeRoute } from '../routes/learning/describe-route';
import { findRoutes, type FoundRoute, judge } from '../routes/learning/find-routes';
import { NO_FIX, type Trip, tripOf } from '../routes/trips/trip';
import { ENOUGH_SEQUENCES, TEMPLATE_VERSION } from '../template';
import { labelsOf } from '../units';
import type { Learned } from './learn-templates';

function whyLeftOut(trip: Trip, { times }: Sequence, routes: readonly FoundRoute[]): string[] {
  if (trip.fixes.length === 0) return [`It has ${NO_FIX}`];
  if (trip.metres === 0) return ['It did not move'];
  const reasons = tripReasonsOf(judge(trip, routes), times?.[0]);
  return reasons.length > 0 ? reasons : ['Too few other trips take the same way'];
}

/** A template for each route and direction among trips of [latitude, longitude]. */
export function routeTemplates(sequences: readonly Sequence[], settings: LearnSettings): Learned {
  const { clusters, maxClusters, maxLength, power, trusted, signal } = settings;
  const trips = sequences.map(tripOf);
  const usable = new Set(trips.filter(({ fixes }) => fixes.length > 0));
  if (usable.size === 0) throw new InputError(`The trips have ${NO_FIX}.`);
  const routes = findRoutes([...usable], {
    most: clusters === 'auto' ? maxClusters : clusters,
    trusted: trips.filter((trip, index) => trusted?.[index] && usable.has(trip)),
    signal,
  });

  const labelOf = new Map(routes.flatMap((route, label) => route.trips.map((trip) => [trip, label] as const)));
  return {
    templates: routes.map((route) => ({
      version: TEMPLATE_VERSION,
      ...describeRoute(route, maxLength),
      options: { power, metric: 'haversine', normalize: 'none' },
      ...labelsOf(sequences[trips.indexOf(route.trips[0])].fields, undefined),
      ...(route.trips.length < ENOUGH_SEQUENCES && { learning: true }),
    })),
    labels: trips.map((trip) => labelOf.get(trip) ?? null),
    leftOut: trips.flatMap((trip, index) =>
      labelOf.has(trip) ? [] : [{ index, reasons: whyLeftOut(trip, sequences[index], routes) }],
    ),
  };
}
