// Routes as points in space, in metres. A chord is never longer than its arc, and at 1,000 km only 0.1% shorter.
import { floats } from '../base/scratch';
import { EARTH_RADIUS, toPlace, toUnitVectors } from './metrics';
import { Space } from './space';

export const CHORD_SPACE = new Space('euclidean', 3, 2);

/** Whether least squares on chords stands in for this space. */
export function hasChords({ metric, power }: Space): boolean {
  return metric === 'haversine' && power === 2;
}

export function toChords(places: Float64Array): Float64Array {
  const points = toUnitVectors(places);
  for (let at = 0; at < points.length; at++) points[at] *= EARTH_RADIUS;
  return points;
}

export function fromChords(points: Float64Array): Float64Array {
  const places = floats((points.length / 3) * 2);
  for (let index = 0; 3 * index < points.length; index++) places.set(toPlace(points.subarray(3 * index)), 2 * index);
  return places;
}
