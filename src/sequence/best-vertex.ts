// The best single vertex for a set of points. This is all that differs between one power or metric and another.
import { copyOf, floats, floatsFrom } from '../base/scratch';
import { sum } from '../base/sum';
import { toPlace, toUnitVectors } from './metrics';
import type { Space } from './space';
import { weightedMedian } from './weighted-median';

/** The points that one vertex is matched with. */
export interface Section {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

const REWEIGHTINGS = 4;
const STEP_HALVINGS = 4;
/** In reweighting, points nearer than this share of the typical distance count as that far. */
const NEAREST_SHARE = 0.01;
const MEDOID_CANDIDATES = 24;

export function sectionCost(space: Space, { points, weights }: Section, vertex: Float64Array): number {
  let cost = 0;
  for (let index = 0; index < weights.length; index++) cost += weights[index] * space.cost(vertex, 0, points, index);
  return cost;
}

function linearAverage({ points, weights }: Section, dimension: number): Float64Array {
  const average = floats(dimension);
  for (let channel = 0; channel < dimension; channel++) {
    let [sum, mass] = [0, 0];
    for (let index = 0; index < weights.length; index++) {
      sum += weights[index] * (points[index * dimension + channel] - points[channel]);
      mass += weights[index];
    }
    average[channel] = points[channel] + sum / mass;
  }
  return average;
}

/** For a linear space or the sphere. */
function averageOf(space: Space, section: Section): Float64Array {
  if (space.isLinear) return linearAverage(section, space.dimension);
  return toPlace(linearAverage({ ...section, points: toUnitVectors(section.points) }, 3));
}

/** The point `share` of the way from `from` to `to`, in a linear space or on the sphere. */
export function between(space: Space, from: Float64Array, to: Float64Array, share: number): Float64Array {
  return averageOf(space, { points: Float64Array.of(...from, ...to), weights: Float64Array.of(1 - share, share) });
}

function medianOf({ points, weights }: Section, dimension: number): Float64Array {
  return floatsFrom(dimension, (channel) =>
    weightedMedian(
      floatsFrom(weights.length, (index) => points[index * dimension + channel]),
      copyOf(weights),
    ),
  );
}

function modeOf(space: Space, { points, weights }: Section): Float64Array {
  const masses = new Map<number | string, number>();
  let [mode, heaviest] = [0, 0];
  weights.forEach((weight, index) => {
    const key = space.keyOf(points, index);
    const mass = (masses.get(key) ?? 0) + weight;
    masses.set(key, mass);
    if (mass > heaviest) [mode, heaviest] = [index, mass];
  });
  return space.slice(points, mode);
}

/** Keeps the cheapest of the vertices it is offered. */
class Cheapest {
  cost: number;

  constructor(
    private readonly space: Space,
    private readonly section: Section,
    public vertex: Float64Array,
  ) {
    this.cost = sectionCost(space, section, vertex);
  }

  offer(vertex: Float64Array): boolean {
    const cost = sectionCost(this.space, this.section, vertex);
    if (!(cost < this.cost)) return false;
    [this.vertex, this.cost] = [vertex, cost];
    return true;
  }
}

/** Exact for small sections. In large ones it tries points at ranks of distance from `start` that grow apart. */
function medoidOf(space: Space, section: Section, start: Float64Array): Float64Array {
  const { points, weights } = section;
  const distances = floatsFrom(weights.length, (index) => space.distance(start, 0, points, index));
  const nearestFirst = [...distances.keys()].sort((a, b) => distances[a] - distances[b]);
  const best = new Cheapest(space, section, start);
  for (let tried = 0; tried < Math.min(MEDOID_CANDIDATES, weights.length); tried++) {
    const rank = Math.max(tried, Math.floor(weights.length * (tried / MEDOID_CANDIDATES) ** 2));
    best.offer(space.slice(points, nearestFirst[rank]));
  }
  return best.vertex;
}

/** Iteratively reweighted least squares, which for p = 1 is Weiszfeld's method. A step counts only if it helps. */
function reweightedCenter(space: Space, section: Section, start: Float64Array): Float64Array {
  const { points, weights } = section;
  const mass = sum(weights);
  const best = new Cheapest(space, section, start);
  best.offer(averageOf(space, section));
  if (space.metric === 'haversine' && space.power === 2) return best.vertex;
  if (space.metric === 'manhattan') best.offer(medianOf(section, space.dimension));

  for (let round = 0, improved = true; round < REWEIGHTINGS && improved && best.cost > 0; round++) {
    const { vertex } = best;
    const typical = space.root(best.cost / mass);
    const pull = (index: number): number =>
      weights[index] * Math.max(space.distance(vertex, 0, points, index) / typical, NEAREST_SHARE) ** (space.power - 2);
    const target = averageOf(space, { points, weights: floatsFrom(weights.length, pull) });
    improved = false;
    for (let halvings = 0; halvings < STEP_HALVINGS && !improved; halvings++) {
      improved = best.offer(between(space, vertex, target, 0.5 ** halvings));
    }
  }
  return best.vertex;
}

/** A vertex that costs the section no more than `start` does, and the least possible where a formula gives that. */
export function centerOf(space: Space, section: Section, start: Float64Array): Float64Array {
  const { metric, power, dimension } = space;
  if (space.isLeastSquares) return linearAverage(section, dimension);
  if (metric === 'discrete') return modeOf(space, section);
  if (metric === 'custom') return medoidOf(space, section, start);
  if (power === 1 && (dimension === 1 || metric === 'manhattan')) return medianOf(section, dimension);
  return reweightedCenter(space, section, start);
}
