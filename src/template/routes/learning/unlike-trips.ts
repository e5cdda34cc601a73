import { lengthOf, type Sequence } from '../../../sequence/sequence';
import { spreadOut } from '../../measuring/quantiles';
import { evenly } from '../geometry/line';
import { placeAlong } from '../geometry/placer';
import { type Trip, tripOf } from '../trips/trip';
import { coarseLine } from './overlap';

/** A glance at so many trips and fixes is enough, and costs a mean next to nothing. */
const GLANCE = { trips: 32, steps: 24 };
/** A trip that covers less of the route than this share is partial. */
const WHOLE = 0.7;

function glanceAt(sequence: Sequence): Trip {
  const last = lengthOf(sequence) - 1;
  const picked = evenly(0, last, Math.min(last, GLANCE.steps)).map(Math.round);
  const values = Float64Array.from(picked.flatMap((at) => [sequence.values[2 * at], sequence.values[2 * at + 1]]));
  return tripOf({ values, dimension: 2 });
}

/** For a plain mean of trips, which warps each from end to end: a note if some are partial or reversed. */
export function notesOnTrips(sequences: readonly Sequence[]): string[] {
  const trips = spreadOut(sequences, GLANCE.trips)
    .map(glanceAt)
    .filter(({ metres }) => metres > 0)
    .sort((a, b) => b.metres - a.metres);
  if (trips.length < 2) return [];
  const line = coarseLine(trips[trips.length >> 2].waypoints);
  const covered = trips.map(({ waypoints }) => {
    const feet = placeAlong(line, waypoints, line.metres / GLANCE.steps);
    return (feet[feet.length - 1].along - feet[0].along) / line.metres;
  });
  const signs = [
    ...(covered.some((share) => share >= 0 && share < WHOLE) ? ['partial'] : []),
    ...(covered.some((share) => share < 0) ? ['reversed'] : []),
  ];
  if (signs.length === 0) return [];
  return [
    `Some trips look ${signs.join(' or ')}, and pull this mean off the road. ` +
      'To learn the route itself, set fit: "usual", or call learn.',
  ];
}
