import { average, sum } from '../../../base/sum';
import { spreadOut } from '../../measuring/quantiles';
import type { Phase, Template, Usual } from '../../template';
import { apart, type LatLon, positionOf } from '../geometry/position';
import { phaseBordersOf, phaseOn } from '../road-of';
import { ENOUGH_TRIPS, pointsOf } from './build-route';
import type { FoundRoute } from './find-routes';
import { type PlacedTrip, placeTrip } from './placed-trip';

function usualOf(values: readonly number[]): Usual {
  if (values.length === 0) return { mean: 0, spread: 0 };
  const mean = average(values);
  return { mean, spread: Math.sqrt(average(values.map((value) => (value - mean) ** 2))) };
}

/** For each phase that a trip passes, the distances between its fixes there and the phase's point. */
function distancesOf(
  placed: PlacedTrip,
  points: readonly LatLon[],
  borders: readonly number[],
): (number[] | undefined)[] {
  const { trip, waypoints, reached } = placed;
  const vertices = points.map(positionOf);
  const [first, last] = [reached[0], reached[reached.length - 1]].map((along) => phaseOn(borders, along));
  const distances = points.map((_, phase): number[] | undefined => (phase >= first && phase <= last ? [] : undefined));
  waypoints.forEach((waypoint, index) => {
    const phase = phaseOn(borders, reached[index]);
    for (const fix of trip.fixes.slice(waypoint.first, waypoints.at(index + 1)?.first))
      distances[phase]?.push(apart(fix, vertices[phase]));
  });
  return distances;
}

type Described = Pick<Template, 'points' | 'phases' | 'samples' | 'seconds' | 'distance' | 'count' | 'route'>;

/** A route's part of a template. A partial trip counts only in the phases that it passes. */
export function describeRoute({ road, trips }: FoundRoute, maxLength: number): Described {
  const points = pointsOf(road, trips, maxLength);
  const borders = phaseBordersOf(road, points);
  const placed = spreadOut(trips, ENOUGH_TRIPS.figures).map((trip) => placeTrip(road.line, trip));
  const distances = placed.map((trip) => distancesOf(trip, points, borders));
  const secondsOf = (mean: number): Usual | null =>
    road.route.seconds && { mean, spread: mean * road.route.paceSpread };

  const phases = points.map((_, phase): Phase => {
    const passing = distances.map((trip) => trip[phase]).filter((some) => some !== undefined);
    return {
      samples: usualOf(passing.map(({ length }) => length)),
      seconds: secondsOf(Math.max(road.secondsTo(borders[phase + 1]) - road.secondsTo(borders[phase]), 0)),
      level: [],
      deviation: usualOf(passing.filter(({ length }) => length > 0).map(average)),
    };
  });
  return {
    points,
    phases,
    samples: {
      mean: sum(phases.map(({ samples }) => samples.mean)),
      spread: Math.hypot(...phases.map(({ samples }) => samples.spread)),
    },
    seconds: secondsOf(road.seconds ?? 0),
    distance: usualOf(placed.map(({ feet }) => average(feet.map(({ offset }) => offset)))),
    count: trips.length,
    route: road.route,
  };
}
