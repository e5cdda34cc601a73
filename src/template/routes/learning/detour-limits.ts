import { leastLimit, stretchAt, TERMINAL_SHARE } from '../road';
import type { Line } from '../geometry/line';
import { lowMedian, lowQuantile } from '../geometry/low-quantile';
import { fixesBeside, type PlacedTrip } from './placed-trip';

/** A detour is this many times farther off than trips usually get, and at either end this many times more. */
const MARGIN = 3;
/** A stretch's limit also looks at so many stretches on either side. */
const NEIGHBOURS = 2;

/** For each stretch, the farthest that a trip got from the line; undefined where it has no fix. */
function farthestOf(line: Line, trip: PlacedTrip, stretches: number): (number | undefined)[] {
  const farthest = new Array<number | undefined>(stretches).fill(undefined);
  for (const { foot } of fixesBeside(line, trip)) {
    const stretch = stretchAt(line, foot.along, stretches);
    farthest[stretch] = Math.max(farthest[stretch] ?? 0, foot.offset);
  }
  return farthest;
}

/** What the trips cannot have shown: the corners between sparse fixes, and with one or two, how trips differ at all. */
function unknownOf({ metres }: Line, trips: readonly PlacedTrip[]): number {
  const corners = (2 * lowMedian(trips.map(({ trip }) => trip.step))) / (trips.length + 2);
  return Math.max(corners, trips.length < 3 ? (0.04 * metres) / trips.length : 0);
}

const known = (values: readonly (number | undefined)[]): number[] => values.filter((value) => value !== undefined);

/** For each stretch, the metres off the line from which a trip is on a detour. They widen where the trips spread out. */
export function detourLimits(line: Line, trips: readonly PlacedTrip[], stretches: number): number[] {
  const offsets = trips.map((trip) => farthestOf(line, trip, stretches));
  // The line was drawn through these very trips, so new ones will be farther from it.
  const margin = MARGIN * (1 + 2 / trips.length);
  const overall = Math.max(leastLimit(line.metres), margin * lowQuantile(known(offsets.flat()), 0.9));
  const unknown = unknownOf(line, trips);

  return Array.from({ length: stretches }, (_, stretch) => {
    const nearby = offsets.map((trip) =>
      known(trip.slice(Math.max(stretch - NEIGHBOURS, 0), stretch + NEIGHBOURS + 1)),
    );
    const local = nearby.filter((some) => some.length > 0).map((some) => Math.max(...some));
    const isTerminal = Math.min(stretch, stretches - 1 - stretch) < TERMINAL_SHARE * stretches;
    return Math.ceil(Math.max(overall * (isTerminal ? MARGIN : 1), margin * lowQuantile(local, 0.75), unknown));
  });
}
