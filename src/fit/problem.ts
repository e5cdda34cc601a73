import { describeValue, InputError } from '../base/errors';
import { floats, floatsFrom } from '../base/scratch';
import { Work } from '../base/work';
import type { Members } from '../kernel';
import type { SearchSettings } from '../options/algorithm-settings';
import { place } from '../sequence/place';
import type { Sequence } from '../sequence/sequence';
import type { Space } from '../sequence/space';
import { EXPECTED_WEIGHT, isWeight } from '../sequence/usable';

/** What a mean or a clustering is sought for. */
export class Problem {
  readonly space: Space;
  readonly series: readonly Float64Array[];
  readonly weights: Float64Array;
  /** q / p: a sequence's cost is its warping cost to this power. */
  readonly exponent: number;
  readonly maxLength: number;
  readonly work: Work;
  /** Costs may be worked out in single precision, because only the centres will be kept. */
  readonly isDraft?: boolean;

  /** Takes only these fields, whatever else `from` has. */
  constructor(from: Problem) {
    this.space = from.space;
    this.series = from.series;
    this.weights = from.weights;
    this.exponent = from.exponent;
    this.maxLength = from.maxLength;
    this.work = from.work;
    this.isDraft = from.isDraft;
  }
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
  const { space, series, dropped } = place(sequences, settings, alsoStatesOf);
  const weights = weightsFor(sequences.length, settings.weights);
  // A vertex that has no point to itself in any sequence can be left out, so no mean needs more than this.
  const useful = series.reduce((total, points) => total + space.lengthOf(points), 0);
  return {
    space,
    series,
    dropped,
    weights,
    exponent: costPower / power,
    maxLength: Math.min(maxLength, useful),
    work: new Work(settings),
  };
}

export function subproblem(problem: Problem, members: Members): Problem {
  const series = members.map((index) => problem.series[index]);
  return new Problem({ ...problem, series, weights: floatsFrom(members.length, (at) => problem.weights[members[at]]) });
}

/** The most pairs of points that the warpings to one centre can have, by weight. Margins for rounding scale with it. */
export function mostPairs({ space, series, weights, maxLength }: Problem): number {
  return series.reduce((total, points, index) => total + weights[index] * (space.lengthOf(points) + maxLength), 0);
}
