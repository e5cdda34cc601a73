import { sum } from '../../../base/sum';
import { lengthOf, type Sequence } from '../../../sequence/sequence';
import { clamp } from '../../measuring/quantiles';
import { apart, between, type Position, positionOf, stepsOf } from '../geometry/position';
import { lowQuantile } from '../geometry/low-quantile';
import { type Fix, FixFilter, isNoFix } from './fix-filter';

/** The middle of the fixes from `first` to `last`, which are too near each other to tell apart. A stop is one waypoint. */
export interface Waypoint extends Position {
  readonly first: number;
  readonly last: number;
}

/** A sequence of fixes without its bad ones. Both lists are empty if all were bad. */
export interface Trip {
  readonly fixes: readonly Fix[];
  readonly waypoints: readonly Waypoint[];
  readonly metres: number;
  /** The upper quartile of the metres from fix to fix. */
  readonly step: number;
}

/** How far the fixes of a receiver that stands still may stray, in metres. */
const JITTER = { least: 15, most: 50 };

/** Completes "The trip has". */
export const NO_FIX = 'no position but 0, 0, which a receiver reports while it has none';

export function goodFixesOf(sequence: Sequence): Fix[] {
  const { values, times } = sequence;
  const given: Fix[] = [];
  for (let index = 0; index < lengthOf(sequence); index++) {
    const [latitude, longitude] = [values[2 * index], values[2 * index + 1]];
    if (!isNoFix(latitude, longitude)) given.push(fixAt(latitude, longitude, index, times?.[index]));
  }
  const good: Fix[] = [];
  const filter = new FixFilter(usualStepOf(given), (fix) => good.push(fix));
  for (const fix of given) filter.add(fix);
  filter.end();
  return good;
}

export function fixAt(latitude: number, longitude: number, index: number, time: number | undefined): Fix {
  const { x, y, z } = positionOf([latitude, longitude]);
  return { x, y, z, index, time };
}

/** A spike makes two long steps, which must not count where there are only a few. */
function usualStepOf(fixes: readonly Fix[]): number {
  const steps = stepsOf(fixes);
  return lowQuantile(steps, steps.length > 8 ? 0.75 : 0.5);
}

/** Steady motion puts a fix midway between its neighbours, so the least of what is left over is noise. */
function jitterOf(fixes: readonly Fix[]): number {
  const wobbles = fixes.slice(2).map((next, index) => apart(fixes[index + 1], between(fixes[index], next, 0.5)));
  // For normal noise, this is 3.7 standard deviations.
  return clamp(4 * lowQuantile(wobbles, 0.25), JITTER.least, JITTER.most);
}

function merged(a: Waypoint, b: Waypoint): Waypoint {
  const { x, y, z } = between(a, b, (b.last - a.last) / (b.last - a.first + 1));
  return { x, y, z, first: a.first, last: b.last };
}

function waypointsOf(fixes: readonly Fix[]): Waypoint[] {
  const radius = jitterOf(fixes);
  const waypoints: Waypoint[] = [];
  fixes.forEach(({ x, y, z }, index) => {
    let waypoint: Waypoint = { x, y, z, first: index, last: index };
    const [stop, stray] = waypoints.slice(-2);
    if (stray && stray.first === stray.last && apart(stop, waypoint) < radius && apart(stop, stray) < 2 * radius)
      waypoints.splice(-2, 2, merged(stop, stray));
    // Fixes that strayed from a stop together start a waypoint, which the next ones pull back into it.
    while (waypoints.length > 0 && apart(waypoints[waypoints.length - 1], waypoint) < radius)
      waypoint = merged(waypoints.pop() as Waypoint, waypoint);
    waypoints.push(waypoint);
  });
  return waypoints;
}

export function tripOf(sequence: Sequence): Trip {
  const fixes = goodFixesOf(sequence);
  const waypoints = waypointsOf(fixes);
  return { fixes, waypoints, metres: sum(stepsOf(waypoints)), step: usualStepOf(fixes) };
}

/**
 * The length of a trip of [latitude, longitude] points, without its bad fixes and the jitter of standing still.
 * Linear in the number of fixes, but for two sorts.
 */
export function tripMetres(sequence: Sequence): number {
  const { fixes, waypoints } = tripOf(sequence);
  // The first and last waypoint lie in the middle of their fixes, and so short of the ends.
  return waypoints.length > 1 ? sum(stepsOf([fixes[0], ...waypoints, fixes[fixes.length - 1]])) : 0;
}

/** At most about `most` of a trip's waypoints, evenly along its way, both ends among them. */
export function spreadOver({ waypoints, metres }: Trip, most: number): Waypoint[] {
  let kept = waypoints[0];
  return waypoints.filter((waypoint, index) => {
    const keeps = index === 0 || index === waypoints.length - 1 || apart(kept, waypoint) >= metres / most;
    if (keeps) kept = waypoint;
    return keeps;
  });
}
