// Whether clusters are different shapes, or only slices of one. Any cut lowers the cost, so the cost cannot tell.
import { average, sum } from '../../base/sum';
import type { Partition } from '../../fit/partition';
import type { Problem } from '../../fit/problem';
import { type Members, pairOf, warpingCost } from '../../kernel';
import { thinned } from '../../simplify/sketch';

/** Each is a figure for many sequences, and what is added for n of them, times n: few leave gaps by chance. */
type Limit = readonly [many: number, forOne: number];

/**
 * Any of these shows a gap. `spreads` is how far apart two clusters lie along the line between them; the halves of one
 * even spread come to 3.5. `neighbours` is how many times farther than its nearest own most sequences have their nearest
 * of the other cluster.
 */
const GAPS: readonly { spreads: Limit; neighbours: Limit }[] = [
  { spreads: [3.3, 32], neighbours: [1.3, 0] },
  { spreads: [3, 0], neighbours: [1.5, 50] },
  { spreads: [5.5, 32], neighbours: [0, 0] },
];
const MOST_SEQUENCES = 0.85;
/** The squares across must be this many times those within each cluster, which a heap of odd sequences fails. */
const COHESION: Limit = [0, 40];
/** Clusters that differ by less than this share of their values may be the mains' voltage. */
const SLIGHT_SHARE = 0.05;
/** They need a gap this many times as wide. */
const DOUBT_FACTOR = 3;
/** A smaller cluster is an odd sequence or two, unless the sequences are few. */
const LEAST_SOLID = 3;
const MOST_COMPARED = 24;
const MOST_POINTS = 96;
const LEAST_POINTS_TO_TRIM = 8;

const squaresAround = (values: readonly number[], middle: number): number =>
  sum(values.map((value) => (value - middle) ** 2));

class Separation {
  private readonly shapes = new Map<number, Float64Array>();
  private readonly squares = new Map<number, number>();

  constructor(private readonly problem: Problem) {}

  /** Short, and without its ends: an inrush that only some cycles caught makes no shape. */
  private shapeOf(index: number): Float64Array {
    const known = this.shapes.get(index);
    if (known) return known;
    const { space, series } = this.problem;
    const length = space.lengthOf(series[index]);
    const edge = length < LEAST_POINTS_TO_TRIM ? 0 : 1;
    const shape = thinned(space, space.slice(series[index], edge, length - 1 - edge), MOST_POINTS);
    this.shapes.set(index, shape);
    return shape;
  }

  /** The square of the distance for each point, so that lengths may differ. */
  private square(a: number, b: number): number {
    const { space, series } = this.problem;
    const key = Math.min(a, b) * series.length + Math.max(a, b);
    const pair = [this.shapeOf(a), this.shapeOf(b)];
    const square =
      this.squares.get(key) ?? space.root(warpingCost(pairOf(space, pair[0], pair[1])) / space.longestOf(pair)) ** 2;
    this.squares.set(key, square);
    return square;
  }

  private isSlight(members: readonly number[], between: number): boolean {
    const { space } = this.problem;
    const size = average(
      members.map((index) => space.dimension * average(this.shapeOf(index).map((value) => value * value))),
    );
    return space.isLinear && between < SLIGHT_SHARE ** 2 * size;
  }

  standApart(first: Members, second: Members): boolean {
    const [a, b] = [first, second].map((members) =>
      members.filter((_, at) => at % Math.ceil(members.length / MOST_COMPARED) === 0),
    );
    const sideOf = (
      own: readonly number[],
      other: readonly number[],
    ): Record<'leans' | 'nears' | 'ratios', number[]> => {
      const rows = own.map((index) =>
        [own, other].map((all) => all.flatMap((each) => (each === index ? [] : this.square(index, each)))),
      );
      return {
        leans: rows.map(([near, far]) => average(far) - average(near)),
        nears: rows.map(([near]) => average(near)),
        ratios: rows.map(([near, far]) => Math.sqrt(Math.min(...far) / Math.min(...near)) || 0),
      };
    };
    const sides = [sideOf(a, b), sideOf(b, a)];
    const count = a.length + b.length;
    const between = sum(sides.map(({ leans }) => average(leans)));
    const spreads =
      between / Math.sqrt(sum(sides.map(({ leans }) => squaresAround(leans, average(leans)))) / (count - 2));
    const neighbours = Float64Array.from(sides.flatMap(({ ratios }) => ratios)).sort()[
      Math.floor((1 - MOST_SEQUENCES) * count)
    ];

    const factor = this.isSlight([...a, ...b], between / 2) ? DOUBT_FACTOR : 1;
    const passes = (value: number, [many, forOne]: Limit): boolean => value >= factor * many + forOne / count;
    const isGap = GAPS.some((gap) => passes(spreads, gap.spreads) && passes(neighbours, gap.neighbours));
    return isGap && sides.every(({ leans, nears }) => passes(1 + average(leans) / average(nears), COHESION));
  }
}

/**
 * Of clusterings with more and more centres, the first with the most clusters that all have a gap between them. Odd
 * sequences may take centres of their own on the way, but are no reason to choose one.
 */
export function bestSeparated(problem: Problem, rungs: readonly Partition[]): Partition {
  const separation = new Separation(problem);

  const least = problem.series.length >= 3 * LEAST_SOLID ? LEAST_SOLID : 2;
  const ranked = rungs
    .map((rung) => ({ rung, solid: rung.members.filter(({ length }) => length >= least) }))
    .filter(({ rung, solid }) => solid.length > 1 && 2 * solid.length >= rung.members.length)
    .sort((a, b) => b.solid.length - a.solid.length);
  const found = ranked.find(({ solid }) =>
    solid.every((a, at) => solid.slice(0, at).every((b) => separation.standApart(a, b))),
  );
  return found?.rung ?? rungs[0];
}
