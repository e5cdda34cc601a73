import { average, sum } from '../../../base/sum';
import { TERMINAL_SHARE } from '../road';
import { median } from '../../measuring/quantiles';
import { evenly, type Line, locate } from '../geometry/line';
import { lowMedian, lowQuantile } from '../geometry/low-quantile';
import type { Route } from '../../route';
import type { PlacedTrip } from './placed-trip';

/** For each stretch, a trip's seconds in it; NaN where it did not pass all of it. */
function secondsOf(line: Line, { trip, waypoints, reached }: PlacedTrip, stretches: number): number[] {
  const secondsAt = (fix: number): number => (trip.fixes[fix].time ?? NaN) / 1000;
  // A waypoint's time in the middle would smear a stop over the way to it and from it.
  const moments = waypoints.flatMap(({ first, last }) => [secondsAt(first), secondsAt(last)]);
  const alongs = reached.flatMap((along) => [along, along]);
  const [from, to, slack] = [alongs[0], alongs[alongs.length - 1], TERMINAL_SHARE * line.metres];
  const borders = evenly(0, line.metres, stretches);
  const passed = locate(alongs, borders).map(({ before, after, share }, border) => {
    if (borders[border] <= from) return from <= slack ? moments[1] : NaN;
    if (borders[border] > to && to < line.metres - slack) return NaN;
    return moments[before] + share * (moments[after] - moments[before]);
  });
  return passed.slice(1).map((moment, stretch) => moment - passed[stretch]);
}

/** The average, since stops that only some trips make still add up. The longest are cut down: they may be breaks. */
function usualOf(seconds: readonly number[]): number {
  const most = seconds.length > 2 ? lowQuantile(seconds, 0.9) : Infinity;
  return average(seconds.map((value) => Math.min(value, most)));
}

const isKnown = (value: number): boolean => !Number.isNaN(value);

/** The usual seconds of each stretch, from the trips that had times. */
export function timetableOf(
  line: Line,
  trips: readonly PlacedTrip[],
  stretches: number,
): Pick<Route, 'seconds' | 'paceSpread'> {
  const taken = trips.map((trip) => secondsOf(line, trip, stretches)).filter((trip) => trip.some((value) => value > 0));
  if (taken.length === 0) return { seconds: null, paceSpread: 0 };
  const measured = taken[0].map((_, stretch) => usualOf(taken.map((trip) => trip[stretch]).filter(isKnown)));
  const usual = measured.map((seconds) => (isKnown(seconds) ? seconds : average(measured.filter(isKnown))));

  const paces = taken
    .map((trip) => Math.log(sum(trip.filter(isKnown)) / sum(usual.filter((_, stretch) => isKnown(trip[stretch])))))
    .filter(Number.isFinite);
  const middle = median(paces) || 0;
  return {
    seconds: usual.map((seconds) => Number((seconds * Math.exp(middle)).toPrecision(4))),
    paceSpread: 1.48 * lowMedian(paces.map((pace) => Math.abs(pace - middle))),
  };
}
