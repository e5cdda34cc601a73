// The Lagrangian relaxation behind the tight proof, for p = q = 2 and means of one exact length.
//
// Each sequence gets its own copy of the mean, and pays a price on the position of each of its vertices. The weighted
// prices of a vertex add up to zero, so one common mean pays nothing, and the sum of each sequence's least cost is a bound.
import { floats, integers } from '../base/scratch';
import { sum } from '../base/sum';
import type { Problem } from '../fit/problem';
import { RangeErrors } from '../kernel';

/** Of the largest terms in the sum, which may cancel. */
const ROUNDING = 1e-12;
const STALLS_BEFORE_HALVING = 4;
const MOMENTUM = 0.7;

/** The least cost of one sequence at the given prices. Writes the vertices that have it. Ranges may share an end. */
function cheapestCopy(points: Float64Array, dimension: number, prices: Float64Array, copy: Float64Array): number {
  const length = points.length / dimension;
  const vertices = prices.length / dimension;
  // For each vertex and start: the least cost of the vertices before it.
  const entries = floats((vertices + 1) * (length + 1)).fill(Infinity);
  const costs = floats(vertices * length);
  const starts = integers(vertices * length);
  const averages = floats(points.length);
  const shares = floats(length);
  const terms = floats(length);
  const ranges = new RangeErrors(points, dimension);
  entries[0] = 0;

  for (let last = 0; last < length; last++) {
    ranges.extend();
    for (let start = 0; start <= last; start++) {
      shares[start] = 1 / (last - start + 1);
      for (let channel = 0; channel < dimension; channel++) {
        const at = start * dimension + channel;
        averages[channel * length + start] = points[at] + ranges.sums[at] * shares[start];
      }
    }
    for (let vertex = 0; vertex < vertices; vertex++) {
      let rebate = 0;
      for (let channel = 0; channel < dimension; channel++) rebate += prices[vertex * dimension + channel] ** 2 / 4;
      let errors = ranges.errors;
      for (let channel = 1; channel < dimension; channel++, errors = terms) {
        const price = prices[vertex * dimension + channel];
        for (let start = 0; start <= last; start++)
          terms[start] = errors[start] + price * averages[channel * length + start];
      }
      const price = prices[vertex * dimension];
      const entry = vertex * (length + 1);
      let least = Infinity;
      let first = 0;
      for (let start = vertex === 0 ? 0 : last; start >= 0; start--) {
        const cost = entries[entry + start] + errors[start] + price * averages[start] - rebate * shares[start];
        if (cost < least) {
          least = cost;
          first = start;
        }
      }
      costs[vertex * length + last] = least;
      starts[vertex * length + last] = first;
      const next = entry + length + 1 + last;
      entries[next] = Math.min(entries[next], least);
      entries[next + 1] = least;
    }
  }

  for (let vertex = vertices - 1, last = length - 1; vertex >= 0; vertex--) {
    const first = starts[vertex * length + last];
    for (let channel = 0; channel < dimension; channel++) {
      let sum = -prices[vertex * dimension + channel] / 2;
      for (let point = first; point <= last; point++) sum += points[point * dimension + channel];
      copy[vertex * dimension + channel] = sum / (last - first + 1);
    }
    const before = (vertex - 1) * length + first;
    last = vertex > 0 && first > 0 && costs[before - 1] <= costs[before] ? first - 1 : first;
  }
  return costs[costs.length - 1];
}

/** Takes the weighted average off each entry, over all sequences. */
function balance(rows: readonly Float64Array[], weights: Float64Array): void {
  const mass = sum(weights);
  for (let at = 0; at < rows[0].length; at++) {
    const average = rows.reduce((total, row, index) => total + weights[index] * row[at], 0) / mass;
    for (const row of rows) row[at] -= average;
  }
}

/** Sequences near the origin, none of whose values is above `radius` in size. */
export interface Centered extends Pick<Problem, 'series' | 'weights'> {
  readonly dimension: number;
  readonly radius: number;
}

/** Raises the bound for one length by subgradient steps of Polyak's size. */
export class Relaxation {
  steps = 0;
  private readonly prices: Float64Array[];
  private readonly directions: Float64Array[];
  private stepScale = 1;
  private stalls = 0;
  private best = -Infinity;

  constructor(
    private readonly data: Centered,
    private readonly length: number,
  ) {
    this.prices = data.series.map(() => floats(length * data.dimension));
    this.directions = data.series.map(() => floats(length * data.dimension));
  }

  /** Returns a bound on the cost of any mean of this length. `target` is a cost that some mean reaches. */
  step(target: number): number {
    const { series, weights, dimension, radius } = this.data;
    const { prices, directions } = this;
    const copies = series.map(() => floats(this.length * dimension));
    let value = 0;
    series.forEach((points, index) => {
      const stake = prices[index].reduce((total, price) => total + Math.abs(price) * (radius + Math.abs(price)), 0);
      const rounding = ROUNDING * points.length * stake;
      value += weights[index] * (cheapestCopy(points, dimension, prices[index], copies[index]) - rounding);
    });
    this.steps++;
    this.adaptStep(value);

    balance(copies, weights);
    let norm = 0;
    directions.forEach((direction, index) => {
      for (let at = 0; at < direction.length; at++) {
        direction[at] = MOMENTUM * direction[at] + (1 - MOMENTUM) * copies[index][at];
        norm += weights[index] * Math.max(direction[at] ** 2, ((1 - MOMENTUM) * copies[index][at]) ** 2);
      }
    });
    const size = norm > 0 ? (this.stepScale * (target - value)) / norm : 0;
    prices.forEach((row, index) => row.forEach((_, at) => (row[at] += size * directions[index][at])));
    balance(prices, weights);
    return value;
  }

  private adaptStep(value: number): void {
    this.stalls = value > this.best ? 0 : this.stalls + 1;
    if (value > this.best) this.best = value;
    if (this.stalls > 0 && this.stalls % STALLS_BEFORE_HALVING === 0) this.stepScale /= 2;
  }
}
