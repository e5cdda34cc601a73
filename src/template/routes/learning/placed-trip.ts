import { leastLimit } from '../road';
import type { Foot, Line } from '../geometry/line';
import { farthestSoFar, placeAlong } from '../geometry/placer';
import { lowMedian } from '../geometry/low-quantile';
import type { Fix } from '../trips/fix-filter';
import { spreadOver, type Trip, type Waypoint } from '../trips/trip';

/** Learning looks at this many of a trip's waypoints, however often it reports. */
export const FINE_POINTS = 500;

/** The metres by which a way may bend unseen between two fixes of these trips. */
export const blurOf = (trips: readonly Trip[]): number => lowMedian(trips.map(({ step }) => step)) / 25;

/** A trip, laid along a line. */
export interface PlacedTrip {
  readonly trip: Trip;
  readonly waypoints: readonly Waypoint[];
  readonly feet: readonly Foot[];
  /** For each waypoint, the farthest along the line that the trip has come. */
  readonly reached: readonly number[];
}

export function placeTrip(line: Line, trip: Trip): PlacedTrip {
  const waypoints = spreadOver(trip, FINE_POINTS);
  const feet = placeAlong(line, waypoints, Math.max(leastLimit(line.metres), line.metres / 100));
  return { trip, waypoints, feet, reached: farthestSoFar(feet) };
}

/** Fixes as they were reported, with their feet. A stop gives no more than two, so that it does not outweigh the way. */
export function fixesBeside(line: Line, { trip, waypoints, feet }: PlacedTrip): { fix: Fix; foot: Foot }[] {
  return waypoints.flatMap(({ first, last }, index) =>
    [...new Set([first, last])].map((at) => {
      const [fix, { segment }] = [trip.fixes[at], feet[index]];
      return { fix, foot: line.nearest(fix, segment - 1, segment + 1) };
    }),
  );
}
