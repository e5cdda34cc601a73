import { arcOfChord, EARTH_RADIUS, toPlace, toUnitVectors } from '../../../sequence/metrics';

/** A point on the Earth, in metres from its centre. There is no seam at 180° here, and no pole. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type LatLon = [latitude: number, longitude: number];

/** About a decimetre. More digits would only make a template longer. */
const DEGREE_DIGITS = 6;

/** The point on the surface above or below a point in space. */
export function onSurface(x: number, y: number, z: number): Position {
  const scale = EARTH_RADIUS / Math.sqrt(x * x + y * y + z * z);
  return scale < Infinity ? { x: x * scale, y: y * scale, z: z * scale } : { x: 0, y: 0, z: EARTH_RADIUS };
}

export function positionOf([latitude, longitude]: readonly number[]): Position {
  const vector = toUnitVectors(Float64Array.of(latitude, longitude));
  return onSurface(vector[0], vector[1], vector[2]);
}

export function latLonOf({ x, y, z }: Position): LatLon {
  // Adding 0 turns -0, which JSON does not keep, into 0.
  return Array.from(toPlace(Float64Array.of(x, y, z)), (degrees) => +degrees.toFixed(DEGREE_DIGITS) + 0) as LatLon;
}

/** In a straight line. Within 1,000 km that is the way over the surface, to 0.1%. */
export function apart(a: Position, b: Position): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);
}

export function overSurface(a: Position, b: Position): number {
  return arcOfChord((apart(a, b) / EARTH_RADIUS) ** 2);
}

/** On the great circle from `a` to `b`. A share outside 0 to 1 lies beyond them. */
export function between(a: Position, b: Position, share: number): Position {
  return onSurface(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), a.z + share * (b.z - a.z));
}

/** The share of the way from `a` to `b` at which `point` is nearest, from 0 to 1. */
export function shareNearest(point: Position, a: Position, b: Position): number {
  const x = b.x - a.x;
  const y = b.y - a.y;
  const z = b.z - a.z;
  const squared = x * x + y * y + z * z;
  // Seen from the Earth's centre, so that the answer holds for the arc and not only for its chord.
  const height = point.x * (a.x + b.x) + point.y * (a.y + b.y) + point.z * (a.z + b.z);
  const ahead = (point.x * x + point.y * y + point.z * z) * (4 * EARTH_RADIUS * EARTH_RADIUS - squared);
  const share = 0.5 + ahead / (2 * Math.abs(height) * squared);
  return share > 0 ? Math.min(share, 1) : 0;
}

/** `apart(point, between(a, b, share))`, without making that position. */
export function offSegment(
  point: Position,
  a: Position,
  b: Position,
  share: number = shareNearest(point, a, b),
): number {
  const x = a.x + share * (b.x - a.x);
  const y = a.y + share * (b.y - a.y);
  const z = a.z + share * (b.z - a.z);
  const scale = EARTH_RADIUS / (Math.sqrt(x * x + y * y + z * z) || 1);
  return Math.sqrt((point.x - scale * x) ** 2 + (point.y - scale * y) ** 2 + (point.z - scale * z) ** 2);
}

export function centroid(points: readonly Position[], weightOf: (point: Position) => number = () => 1): Position {
  let [x, y, z] = [0, 0, 0];
  for (const point of points) {
    const weight = weightOf(point);
    x += weight * point.x;
    y += weight * point.y;
    z += weight * point.z;
  }
  return onSurface(x, y, z);
}

/** The metres from each point to the next. */
export function stepsOf(points: readonly Position[]): number[] {
  return points.slice(1).map((point, index) => overSurface(points[index], point));
}
