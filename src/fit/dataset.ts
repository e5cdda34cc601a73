import { finiteCost } from '../base/errors';
import { floats, integers } from '../base/scratch';
import { type Aligner, type Members, type Sections, type Warpings, withAligner, withDraftAligner } from '../kernel';
import { meanOptions } from '../options/algorithms';
import { valueCountOf } from '../sequence/sequence';
import { Problem } from './problem';
import { addPulls } from './pulls';

/** A centre with its best warping to each of some sequences. */
export interface Fit extends Warpings {
  readonly center: Float64Array;
  readonly cost: number;
  /** For each vertex, the weighted number of its points. */
  readonly masses: Float64Array;
  /** For each vertex, the weighted sum of the differences to its points. Only for least squares with q = p. */
  readonly pulls?: Float64Array;
}

function sumsOfPrefixes(points: Float64Array, dimension: number, channel: number, origin: number): Float64Array {
  const sums = floats(points.length / dimension + 1);
  for (let at = channel, count = 1, sum = 0; at < points.length; at += dimension)
    sums[count++] = sum += points[at] - origin;
  return sums;
}

/** A problem whose sequences are packed, so that one centre after another can be tried on them. */
export class Dataset extends Problem {
  readonly everyone: Members;
  private readonly valueCount: number;
  private readonly prefixes: Float64Array[] = [];

  constructor(
    problem: Problem,
    readonly aligner: Aligner,
    /** The most vertices that a centre may have on the way. */
    readonly room: number,
  ) {
    super(problem);
    this.everyone = [...problem.series.keys()];
    this.valueCount = valueCountOf(problem.series);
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

  /** One channel's sums of a sequence's first 0, 1, 2, … points. They start from the very first point, to survive offsets. */
  prefixSums(index: number, channel: number): Float64Array {
    const { dimension } = this.space;
    return (this.prefixes[index * dimension + channel] ??= sumsOfPrefixes(
      this.series[index],
      dimension,
      channel,
      this.series[0][channel],
    ));
  }

  warpingCosts(center: Float64Array): Float64Array {
    this.work.spend(this.space.lengthOf(center) * this.valueCount);
    return this.aligner.costs(center);
  }

  fit(center: Float64Array, members: Members = this.everyone): Fit {
    const { aligner, space, series } = this;
    const length = space.lengthOf(center);
    const fit = {
      center,
      cost: 0,
      members,
      costs: floats(members.length),
      ranges: integers(2 * length * members.length),
      masses: floats(length),
      pulls: space.isLeastSquares && this.exponent === 1 ? floats(center.length) : undefined,
    };
    if (fit.pulls && aligner.steps) aligner.steps.fit(center, fit as Warpings & Sections);
    else this.traceSections(fit);
    let cost = 0;
    let values = 0;
    for (let position = 0; position < members.length; position++) {
      cost += this.share(members[position], fit.costs[position]);
      values += series[members[position]].length;
    }
    this.work.spend(length * values);
    fit.cost = finiteCost(cost);
    return fit;
  }

  private traceSections(fit: Fit): void {
    const { center, members, ranges, masses, pulls } = fit;
    this.aligner.trace(center, fit);
    for (let position = 0, at = 0; position < members.length; position++) {
      const weight = this.weights[members[position]];
      if (pulls) addPulls(this, center, fit, position, pulls);
      for (let vertex = 0; vertex < masses.length; vertex++, at += 2)
        masses[vertex] += weight * (ranges[at + 1] - ranges[at] + 1);
    }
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
  // A move may double a centre on the way, and add a few vertices to the shortest.
  const room = Math.max(2 * Math.min(maxLength, 2 * space.longestOf(series)) + 8, longestCenter);
  return (problem.isDraft ? withDraftAligner : withAligner)(problem, (aligner) =>
    use(new Dataset(problem, aligner, room)),
  );
}
