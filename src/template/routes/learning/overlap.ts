// Sorts trips into routes, on coarse outlines. Any trip may be only a part of its route.
import { sum } from '../../../base/sum';
import { clamp } from '../../measuring/quantiles';
import { leastLimit } from '../road';
import { outline } from '../geometry/fewer-vertices';
import { type Foot, Line } from '../geometry/line';
import { placeAlong } from '../geometry/placer';
import { type Position, stepsOf } from '../geometry/position';
import { lowQuantile } from '../geometry/low-quantile';
import { spreadOver, type Trip } from '../trips/trip';

const COARSE_POINTS = 64;
/** How far apart trips of one route may be, as shares of its length. Between these, their own scatter decides. */
const CORRIDOR = { least: 0.015, most: 0.1 };
/** A trip is another route's if it is this many corridors outside the corridor. */
const MOST_STRAYING = { onAverage: 0.3, anywhere: 3 };
/** The share of a trip, or of the line if that is shorter, that they must have in common. */
const LEAST_OVERLAP = 0.3;

/** How a trip lies along a line. */
export interface Overlap {
  readonly trip: Trip;
  /** The metres of the line that it follows. */
  readonly metres: number;
  /** Its first and last fix beside the line. It may have others before the line's start and after its end. */
  readonly entry: number;
  readonly exit: number;
}

export function coarseLine(points: readonly Position[]): Line {
  return new Line(outline(points, sum(stepsOf(points)) * (CORRIDOR.least / 8), COARSE_POINTS));
}

/** The first and last point that lie beside the line. The others lead up to its start, or go on from its end. */
function besideLine(line: Line, feet: readonly Foot[], steps: readonly number[], corridor: number): [number, number] {
  const isNear = ({ offset }: Foot): boolean => offset <= corridor;
  let [first, last] = [feet.findIndex(isNear), feet.findLastIndex(isNear)];
  if (first < 0) return [0, feet.length - 1];
  if (feet[first].along > corridor + (steps[first - 1] ?? 0)) first = 0;
  if (feet[last].along < line.metres - corridor - (steps[last] ?? 0)) last = feet.length - 1;
  while (first < last && feet[first].along <= 0) first++;
  while (last > first && feet[last].along >= line.metres) last--;
  return [first, last];
}

/** Those of the trips that follow the line, in its direction. */
export function overlapsWith(line: Line, trips: readonly Trip[]): Overlap[] {
  const narrowest = Math.max(CORRIDOR.least * line.metres, leastLimit(line.metres));
  const widest = Math.max(CORRIDOR.most * line.metres, narrowest);
  const placed = trips.map((trip) => {
    const points = spreadOver(trip, COARSE_POINTS);
    return { trip, points, steps: stepsOf(points), feet: placeAlong(line, points, 2 * narrowest) };
  });
  // The nearest trip may be the one that the line was made from.
  const scatters = placed.map(({ feet }) =>
    lowQuantile(
      feet.map(({ offset }) => offset),
      0.75,
    ),
  );
  const near = scatters.filter((scatter) => scatter <= widest).sort((a, b) => a - b);
  const corridor = clamp(3 * lowQuantile(near.slice(1), 0.25), narrowest, widest);

  return placed.flatMap(({ trip, points, steps, feet }) => {
    const [first, last] = besideLine(line, feet, steps, corridor);
    let [metres, beside, straying, farthest] = [0, 0, 0, 0];
    for (let index = Math.max(first - 1, 0); index <= last && index < steps.length; index++) {
      const [from, to, step] = [feet[index], feet[index + 1], steps[index]];
      const outside = Math.max(Math.min(from.offset, to.offset) / corridor - 1, 0);
      const advance = clamp(to.along - from.along, -step, step);
      beside += step;
      farthest = Math.max(farthest, outside);
      straying += step * outside + Math.max(-advance, 0);
      if (outside === 0) metres += advance;
    }
    const follows = metres > 0 && metres >= LEAST_OVERLAP * Math.min(trip.metres, line.metres);
    if (!follows || straying > MOST_STRAYING.onAverage * beside || farthest > MOST_STRAYING.anywhere) return [];
    return [{ trip, metres, entry: points[first].first, exit: points[last].last }];
  });
}
