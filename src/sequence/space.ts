import { describeValue, InputError } from '../base/errors';
import { floats } from '../base/scratch';
import type { MetricFunction, MetricName } from '../options/algorithms';
import {
  arcOfChord,
  metrics,
  type PointMeasure,
  QUARTER_SQUARED_CHORD,
  squaredEuclidean,
  toUnitVectors,
} from './metrics';
import { type Point, pointAt, type Points, type Sequence, type State, toPoints } from './sequence';

/** Writes the costs between one point and the points `from` to `to` of another sequence, at those indices. */
export type RowFiller = (index: number, row: Float64Array, from: number, to: number) => void;

function customMetric(metric: MetricFunction, dimension: number, states?: readonly State[]): PointMeasure {
  const measure = metric as (a: Point, b: Point) => unknown;
  return (a, i, b, j) => {
    const distance = measure(
      pointAt({ values: a, dimension, states }, i),
      pointAt({ values: b, dimension, states }, j),
    );
    if (typeof distance === 'number' && distance >= 0 && distance < Infinity) return distance;
    throw new InputError(`The metric returned ${describeValue(distance)}, not a finite number of at least 0.`);
  };
}

/** Where points lie and what it costs to match two of them. Points are flat arrays of `dimension` values each. */
export class Space {
  /** In one channel, manhattan and chebyshev are the same as euclidean, and are called so. */
  readonly metric: MetricName | 'custom';
  readonly distance: PointMeasure;
  /** The distance to the power p. */
  readonly cost: PointMeasure;
  private readonly codes?: ReadonlyMap<State, number>;

  constructor(
    metric: MetricName | MetricFunction,
    readonly dimension: number,
    readonly power: number,
    readonly states?: readonly State[],
  ) {
    this.codes = states && new Map(states.map((state, code) => [state, code]));
    if (typeof metric === 'function') {
      this.metric = 'custom';
      this.distance = customMetric(metric, dimension, states);
    } else {
      this.metric = dimension === 1 && (metric === 'manhattan' || metric === 'chebyshev') ? 'euclidean' : metric;
      this.distance = metrics[this.metric](dimension);
    }
    this.cost = this.isLeastSquares
      ? squaredEuclidean(dimension)
      : (a, i, b, j) => this.raise(this.distance(a, i, b, j));
  }

  /** Points can be averaged channel by channel. */
  get isLinear(): boolean {
    return this.metric === 'euclidean' || this.metric === 'manhattan' || this.metric === 'chebyshev';
  }

  /** The best vertex for a set of points is their average. */
  get isLeastSquares(): boolean {
    return this.metric === 'euclidean' && this.power === 2;
  }

  lengthOf(points: Float64Array): number {
    return points.length / this.dimension;
  }

  longestOf(series: readonly Float64Array[]): number {
    return series.reduce((most, points) => Math.max(most, this.lengthOf(points)), 0);
  }

  /** The same for equal points, for use in a Map. */
  keyOf(points: Float64Array, index: number): number | string {
    return this.dimension === 1 ? points[index] : this.slice(points, index).join();
  }

  /** A view of the points from `first` to `last`. */
  slice(points: Float64Array, first: number, last: number = first): Float64Array {
    return points.subarray(first * this.dimension, (last + 1) * this.dimension);
  }

  /** A copy of the points at `indices`. */
  pick(points: Float64Array, indices: ArrayLike<number>): Float64Array {
    const { dimension } = this;
    const picked = floats(indices.length * dimension);
    for (let index = 0, at = 0; index < indices.length; index++) {
      for (let channel = 0; channel < dimension; channel++) picked[at++] = points[indices[index] * dimension + channel];
    }
    return picked;
  }

  /** A copy of the points, the last first. */
  reversed(points: Float64Array): Float64Array {
    const { dimension } = this;
    const copy = floats(points.length);
    for (let from = points.length - dimension, at = 0; from >= 0; from -= dimension) {
      for (let channel = 0; channel < dimension; channel++) copy[at++] = points[from + channel];
    }
    return copy;
  }

  /** A sequence's values, with its states numbered as they are here. The space must have been made with them. */
  codesOf({ values, states }: Sequence): Float64Array {
    const { codes } = this;
    return codes ? values.map((value) => codes.get(states ? states[value] : value) ?? NaN) : values;
  }

  toPoints(values: Float64Array): Points {
    return toPoints({ values, dimension: this.dimension, states: this.states });
  }

  /** From a distance to a cost. */
  raise(distance: number): number {
    return this.power === 2 ? distance * distance : this.power === 1 ? distance : distance ** this.power;
  }

  /** From the square of a distance to a cost. */
  raiseSquared(squared: number): number {
    return this.power === 2 ? squared : this.raise(Math.sqrt(squared));
  }

  /** From a cost to a distance. */
  root(cost: number): number {
    return this.power === 2 ? Math.sqrt(cost) : cost ** (1 / this.power);
  }

  /** Costs between the points of `a` and those of `b`, a row at a time, which is faster than `cost` for each. */
  costRows(a: Float64Array, b: Float64Array): RowFiller {
    if (this.metric === 'haversine') {
      const [from3d, to3d, squaredChord] = [toUnitVectors(a), toUnitVectors(b), squaredEuclidean(3)];
      return (index, row, from, to) => {
        for (let at = from; at <= to; at++) {
          const chord = squaredChord(from3d, index, to3d, at);
          row[at] = chord <= QUARTER_SQUARED_CHORD ? this.raise(arcOfChord(chord)) : this.cost(a, index, b, at);
        }
      };
    }
    if (this.metric === 'euclidean' && this.dimension === 1) {
      return (index, row, from, to) => {
        const value = a[index];
        if (this.power === 1) for (let at = from; at <= to; at++) row[at] = Math.abs(value - b[at]);
        else for (let at = from; at <= to; at++) row[at] = this.raise(Math.abs(value - b[at]));
      };
    }
    return (index, row, from, to) => {
      for (let at = from; at <= to; at++) row[at] = this.cost(a, index, b, at);
    };
  }
}
