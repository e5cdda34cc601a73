import { describeValue, finiteCost, InputError } from '../errors';
import type { Aligner } from '../kernel/aligner';
import type { Ranges } from '../kernel/warping';
import { withAligner } from '../kernel/with-aligner';
import { meanOptions } from '../options/algorithms';
import { place } from '../sequence/place';
import { floats, floatsFrom, integers } from '../sequence/scratch';
import type { Sequence } from '../sequence/sequence';
import type { Space } from '../sequence/space';
import { EXPECTED_WEIGHT, isWeight } from '../sequence/usable';
import type { SearchSettings } from '../settings';
import { Work } from '../work';

/** What a mean or a clustering is sought for. */
export interface Problem {
  readonly space: Space;
  readonly series: readonly Float64Array[];
  readonly weights: Float64Array;
  /** q / p: a sequence's cost is its warping cost to this power. */
  readonly exponent: number;
  readonly maxLength: number;
  readonly work: Work;
}

/** Some of a problem's sequences, by index. */
export type Members = readonly number[];

/** A centre with its best warping to each of some sequences. */
export interface Fit {
  readonly center: Float64Array;
  readonly cost: number;
  readonly members: Members;
  /** Warping costs, a member at a time. */
  readonly costs: Float64Array;
  /** Warpings, a member at a time. */
  readonly ranges: Ranges;
  /** For each vertex, the weighted number of its points. */
  readonly masses: Float64Array;
  /** For each vertex, the weighted sum of the differences to its points. Only for least squares with q = p. */
  readonly pulls?: Float64Array;
}

function weightsFor(count: number, weights: ArrayLike<number> | undefined): Float64Array {
  if (weights === undefined || weights === null) return floats(count).fill(1);
  if (weights.length !== count)
    throw new InputError(`weights must be a list of ${count} numbers, one for each sequence.`);
  return Float64Array.from(weights, (weight, index) => {
    if (isWeight(weight)) return weight;
    throw new InputError(`The weight at index ${index} must be ${EXPECTED_WEIGHT}, not ${describeValue(weight)}.`);
  });
}

export function problemOf(
  sequences: readonly Sequence[],
  settings: SearchSettings,
  alsoStatesOf?: readonly Sequence[],
): Problem & { dropped: number } {
  const { power, costPower = power, maxLength } = settings;
  const placed = place(sequences, settings, alsoStatesOf);
  const weights = weightsFor(sequences.length, settings.weights);
  // A vertex that has no point to itself in any sequence can be left out, so no mean needs more than this.
  const useful = placed.series.reduce((total, points) => total + placed.space.lengthOf(points), 0);
  return {
    ...placed,
    weights,
    exponent: costPower / power,
    maxLength: Math.min(maxLength, useful),
    work: new Work(settings),
  };
}

export function subproblem(problem: Problem, members: Members): Problem {
  const { space, series, weights, exponent, maxLength, work } = problem;
  return {
    space,
    series: members.map((index) => series[index]),
    weights: floatsFrom(members.length, (at) => weights[members[at]]),
    exponent,
    maxLength,
    work,
  };
}

/** A problem whose sequences are packed, so that one centre after another can be tried on them. */
export class Dataset implements Problem {
  readonly space: Space;
  readonly series: readonly Float64Array[];
  readonly weights: Float64Array;
  readonly exponent: number;
  readonly maxLength: number;
  readonly work: Work;
  readonly everyone: Members;
  private readonly valueCount: number;

  constructor(
    problem: Problem,
    readonly aligner: Aligner,
    /** The most vertices that a centre may have on the way. */
    readonly room: number,
  ) {
    ({
      space: this.space,
      series: this.series,
      weights: this.weights,
      exponent: this.exponent,
      maxLength: this.maxLength,
      work: this.work,
    } = problem);
    this.everyone = [...problem.series.keys()];
    this.valueCount = problem.series.reduce((total, points) => total + points.length, 0);
  }

  /** What a sequence adds to the cost, from its warping cost. */
  share(index: number, warpingCost: number): number {
    return this.weights[index] * (this.exponent === 1 ? warpingCost : warpingCost ** this.exponent);
  }

  total(warpingCosts: Float64Array): number {
    let total = 0;
    for (let index = 0; index < warpingCosts.length; index++) total += this.share(index, warpingCosts[index]);
    return total;
  }

  warpingCosts(center: Float64Array): Float64Array {
    this.work.spend(this.space.lengthOf(center) * this.valueCount);
    this.aligner.aim(center);
    return this.aligner.costs();
  }

  fit(center: Float64Array, members: Members = this.everyone): Fit {
    const { aligner, space, weights } = this;
    const length = space.lengthOf(center);
    const costs = floats(members.length);
    const ranges = integers(2 * length * members.length);
    const masses = floats(length);
    const pulls = space.isLeastSquares && this.exponent === 1 ? floats(center.length) : undefined;
    let cost = 0;
    aligner.aim(center);
    for (let position = 0, at = 0; position < members.length; position++) {
      const index = members[position];
      cost += this.share(index, (costs[position] = aligner.trace(index, ranges, at)));
      if (pulls) aligner.addPulls(pulls, weights[index]);
      for (let vertex = 0; vertex < length; vertex++, at += 2)
        masses[vertex] += weights[index] * (ranges[at + 1] - ranges[at] + 1);
      this.work.spend(length * this.series[index].length);
    }
    return { center, cost: finiteCost(cost), members, costs, ranges, masses, pulls };
  }
}

/** The same data, for the run of `auto` that the paper's methods fall back on. A small budget does not cut it short. */
export function forFallback(data: Dataset): Dataset {
  const work = data.work.aside(Math.max(data.work.remaining, meanOptions.budget.fallback));
  return new Dataset({ ...data, work }, data.aligner, data.room);
}

/** Lends `use` the problem with its sequences packed. */
export function withDataset<T>(problem: Problem, use: (data: Dataset) => T, longestCenter: number = 0): T {
  const { space, series, maxLength } = problem;
  const room = Math.max(2 * Math.min(maxLength, 2 * space.longestOf(series)) + 8, longestCenter);
  return withAligner(problem, room, (aligner) => use(new Dataset(problem, aligner, room)));
}
