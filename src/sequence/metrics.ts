import { floats } from '../base/scratch';
import type { MetricName } from '../options/algorithms';

/** Between point `i` of `a` and point `j` of `b`. */
export type PointMeasure = (a: Float64Array, i: number, b: Float64Array, j: number) => number;

/** The mean radius, in metres. */
export const EARTH_RADIUS = 6371008.8;
export const RADIANS = Math.PI / 180;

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

/** Past a quarter of the way round, the chord grows ever more slowly, and the one to the antipode tells the arc better. */
export const QUARTER_SQUARED_CHORD = 2;

function squaredChordOf(latitude: number, otherLatitude: number, eastward: number): number {
  const north = Math.sin(((latitude - otherLatitude) * RADIANS) / 2);
  const east = Math.sin((eastward * RADIANS) / 2);
  return 4 * (north * north + Math.cos(latitude * RADIANS) * Math.cos(otherLatitude * RADIANS) * east * east);
}

function haversine(): PointMeasure {
  return (a, i, b, j) => {
    const eastward = a[2 * i + 1] - b[2 * j + 1];
    const squaredChord = squaredChordOf(a[2 * i], b[2 * j], eastward);
    if (squaredChord <= QUARTER_SQUARED_CHORD) return arcOfChord(squaredChord);
    return Math.PI * EARTH_RADIUS - arcOfChord(squaredChordOf(a[2 * i], -b[2 * j], Math.abs(eastward) - 180));
  };
}

export const metrics: Readonly<Record<MetricName, (dimension: number) => PointMeasure>> = {
  euclidean,
  manhattan,
  chebyshev,
  discrete,
  haversine,
};

/** Up to a right angle. `Math.sin` differs in the last bit from one processor to another, and arithmetic does not. */
function sineBySeries(radians: number): number {
  let factor = 1;
  for (let order = 25; order > 1; order -= 2) factor = 1 - (factor * radians * radians) / (order * (order - 1));
  return radians * factor;
}

/** Of the whole degrees from 0 to 449, all taken from the first quadrant. */
const SINES = Float64Array.from({ length: 450 }, (_, degrees) => {
  const sine = sineBySeries(Math.min(degrees % 180, 180 - (degrees % 180)) * RADIANS);
  return degrees % 360 > 180 ? -sine : sine;
});

/** The sine of `degrees + shift`, from that of the nearest whole degree. It is several times as quick as `Math.sin`. */
function sineOf(degrees: number, shift: 0 | 90): number {
  const whole = Math.floor(degrees + 0.5) | 0;
  const rest = (degrees - whole) * RADIANS;
  const square = rest * rest;
  const at = (whole + shift + 720) % 360;
  const sine = rest * (1 - square * (1 / 6 - square * (1 / 120)));
  const sag = square * (1 / 2 - square * (1 / 24 - square * (1 / 720)));
  return SINES[at] + (SINES[at + 90] * sine - SINES[at] * sag);
}

/** From [latitude, longitude] pairs to points on the unit sphere, where there is no seam at 180° and no pole. */
export function toUnitVectors(places: Float64Array): Float64Array {
  const vectors = floats((places.length / 2) * 3);
  for (let index = 0; 2 * index < places.length; index++) {
    const fromAxis = sineOf(places[2 * index], 90);
    vectors[3 * index] = fromAxis * sineOf(places[2 * index + 1], 90);
    vectors[3 * index + 1] = fromAxis * sineOf(places[2 * index + 1], 0);
    vectors[3 * index + 2] = sineOf(places[2 * index], 0);
  }
  return vectors;
}

/** The [latitude, longitude] that a vector of any length points at. */
export function toPlace([x, y, z]: Float64Array): Float64Array {
  return Float64Array.of(Math.atan2(z, Math.hypot(x, y)) / RADIANS, Math.atan2(y, x) / RADIANS);
}
