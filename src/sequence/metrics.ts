import { floats } from '../base/scratch';
import type { MetricName } from '../options/algorithms';

/** Between point `i` of `a` and point `j` of `b`. */
export type PointMeasure = (a: Float64Array, i: number, b: Float64Array, j: number) => number;

/** The mean radius, in metres. */
export const EARTH_RADIUS = 6371008.8;
const RADIANS = Math.PI / 180;

const squaredGap: PointMeasure = (a, i, b, j) => (a[i] - b[j]) * (a[i] - b[j]);

export function squaredEuclidean(dimension: number): PointMeasure {
  if (dimension === 1) return squaredGap;
  return (a, i, b, j) => {
    let sum = 0;
    for (let channel = 0; channel < dimension; channel++) {
      const gap = a[i * dimension + channel] - b[j * dimension + channel];
      sum += gap * gap;
    }
    return sum;
  };
}

function euclidean(dimension: number): PointMeasure {
  if (dimension === 1) return (a, i, b, j) => Math.abs(a[i] - b[j]);
  const squared = squaredEuclidean(dimension);
  return (a, i, b, j) => Math.sqrt(squared(a, i, b, j));
}

function manhattan(dimension: number): PointMeasure {
  return (a, i, b, j) => {
    let sum = 0;
    for (let channel = 0; channel < dimension; channel++)
      sum += Math.abs(a[i * dimension + channel] - b[j * dimension + channel]);
    return sum;
  };
}

function chebyshev(dimension: number): PointMeasure {
  return (a, i, b, j) => {
    let most = 0;
    for (let channel = 0; channel < dimension; channel++)
      most = Math.max(most, Math.abs(a[i * dimension + channel] - b[j * dimension + channel]));
    return most;
  };
}

function discrete(dimension: number): PointMeasure {
  return (a, i, b, j) => {
    for (let channel = 0; channel < dimension; channel++) {
      if (a[i * dimension + channel] !== b[j * dimension + channel]) return 1;
    }
    return 0;
  };
}

/** The way along the Earth's surface between the ends of a chord of the unit sphere, from the chord's square. */
export function arcOfChord(squaredChord: number): number {
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(squaredChord) / 2));
}

function haversine(): PointMeasure {
  return (a, i, b, j) => {
    const north = Math.sin(((a[2 * i] - b[2 * j]) * RADIANS) / 2);
    const east = Math.sin(((a[2 * i + 1] - b[2 * j + 1]) * RADIANS) / 2);
    return arcOfChord(4 * (north * north + Math.cos(a[2 * i] * RADIANS) * Math.cos(b[2 * j] * RADIANS) * east * east));
  };
}

export const metrics: Readonly<Record<MetricName, (dimension: number) => PointMeasure>> = {
  euclidean,
  manhattan,
  chebyshev,
  discrete,
  haversine,
};

/** From [latitude, longitude] pairs to points on the unit sphere, where there is no seam at 180° and no pole. */
export function toUnitVectors(places: Float64Array): Float64Array {
  const vectors = floats((places.length / 2) * 3);
  for (let index = 0; 2 * index < places.length; index++) {
    const latitude = places[2 * index] * RADIANS;
    const longitude = places[2 * index + 1] * RADIANS;
    vectors[3 * index] = Math.cos(latitude) * Math.cos(longitude);
    vectors[3 * index + 1] = Math.cos(latitude) * Math.sin(longitude);
    vectors[3 * index + 2] = Math.sin(latitude);
  }
  return vectors;
}

/** The [latitude, longitude] that a vector of any length points at. */
export function toPlace([x, y, z]: Float64Array): Float64Array {
  return Float64Array.of(Math.atan2(z, Math.hypot(x, y)) / RADIANS, Math.atan2(y, x) / RADIANS);
}
