import * as v from 'valibot';

/** What a template that was learned from trips knows beside its `points`. Plain JSON. */
export interface Route {
  /** The way as [latitude, longitude], as finely as the trips tell it. Trips are judged by this, not by `points`. */
  line: number[][];
  /** For equal stretches of the line, the metres off it from which a trip is on a detour. */
  limits: number[];
  /** For equal stretches of the line, the seconds that they usually take. Null if no trip had times. */
  seconds: number[] | null;
  /** How much the trips' speeds differ, as the standard deviation of their logarithm. */
  paceSpread: number;
  /** The metres from fix to fix that most steps stay under. */
  step: number;
}

const within = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));
/** Far beyond any real metres or seconds, and small enough to add up. */
const LARGEST = 1e15;

export const routeSchema: v.GenericSchema<Route> = v.object({
  line: v.pipe(v.array(v.strictTuple([within(-90, 90), within(-360, 360)])), v.minLength(1)),
  limits: v.pipe(v.array(within(1, LARGEST)), v.minLength(1)),
  seconds: v.nullable(v.pipe(v.array(within(0, LARGEST)), v.minLength(1))),
  paceSpread: within(0, LARGEST),
  step: within(0, LARGEST),
});
