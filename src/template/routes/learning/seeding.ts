// A first line for a route: its most typical trip, lengthened by others where that one is only a part.
import { sum } from '../../../base/sum';
import { leastBy, spreadOut } from '../../measuring/quantiles';
import { type Position, stepsOf } from '../geometry/position';
import type { Trip } from '../trips/trip';
import { coarseLine, type Overlap, overlapsWith } from './overlap';

/** So many trips are tried as the seed, against so many others, however many there are. */
const TRIED = { seeds: 16, against: 48, extensions: 3 };
const MOST_EXTENSIONS = 6;

export interface Group {
  readonly points: readonly Position[];
  readonly overlaps: readonly Overlap[];
}

/** How many trips must go on beyond an end for the route to go on. One among many is a run to the depot. */
export function supportAmong(count: number): number {
  return count < 5 ? 1 : Math.max(2, Math.round(count / 10));
}

export const groupAlong = (points: readonly Position[], trips: readonly Trip[]): Group => ({
  points,
  overlaps: overlapsWith(coarseLine(points), trips),
});

const coveredBy = ({ overlaps }: Group): number => sum(overlaps.map(({ metres }) => metres));

/** Trips count for less the less of the line they cover, or one round trip would stand for both directions. */
function merit({ points, overlaps }: Group): number {
  const length = sum(stepsOf(points));
  return sum(overlaps.map(({ metres }) => metres * Math.min(metres / length, 1) ** 2));
}

function extended(group: Group, trips: readonly Trip[], end: 'start' | 'end'): Group {
  const { points, overlaps } = group;
  const [support, length] = [supportAmong(overlaps.length), sum(stepsOf(points))];
  const longer = overlaps
    .map(({ trip: { waypoints }, entry, exit }) =>
      end === 'start'
        ? [...waypoints.filter(({ last }) => last < entry).slice(0, -1), ...points]
        : [...points, ...waypoints.filter(({ first }) => first > exit).slice(1)],
    )
    .map((way) => ({ way, metres: sum(stepsOf(way)) }))
    .filter(({ metres }) => metres > 1.005 * length)
    .sort((a, b) => b.metres - a.metres)
    .slice(support - 1, support - 1 + TRIED.extensions)
    .map(({ way }) => groupAlong(way, trips))
    .filter((tried) => tried.overlaps.length >= Math.min(overlaps.length, 3));
  return longer.length > 0 ? leastBy(longer, (tried) => -coveredBy(tried)) : group;
}

/** The route that most of the trips' way lies on. */
export function commonestAmong(trips: readonly Trip[]): Group {
  const others = spreadOut(trips, TRIED.against);
  const seeds = spreadOut(others, TRIED.seeds).map(({ waypoints }) => groupAlong(waypoints, others));
  // One long trip must not come before several short ones that agree.
  let group = leastBy(seeds, (seed) => -merit(seed) * Math.min(seed.overlaps.length / 3, 1) ** 8);
  for (let round = 0, before; round < MOST_EXTENSIONS && group !== before; round++) {
    before = group;
    group = extended(extended(group, others, 'start'), others, 'end');
  }
  return others === trips ? group : groupAlong(group.points, trips);
}
