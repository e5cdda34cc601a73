// The exact 2-mean. The paper visits every cell of an arrangement; this halves boxes until no better mean fits in any.
import type { Dataset } from '../../fit/dataset';
import { isSolvablePair, pairOptimum } from '../../fit/pair-optimum';
import { mostPairs } from '../../fit/problem';
import { PAIR_MARGIN } from '../../proof/free-pair';
import { quickBound } from '../../proof/quick';
import { descend } from '../../search/mean/descend';
import type { SearchEnd } from '../branching/branch-and-bound';
import { Box, Region } from '../branching/region';
import { joined } from '../branching/region-search';
import type { MeanSearch } from './mean-search';

const POLISHING_STEPS = 50;
/** The quick bound often rules out a short length at once. */
const FLOORED_LENGTHS = 8;
/** Halves are kept for reuse down to here. Deeper ones are seldom met twice, and would fill the memory. */
const KEPT_DEPTH = 14;
const FEW_VALUES = 4;
const SHORT_PAIR = 100;

/** Every point of a box. */
class Continuum extends Region {
  readonly size: number;
  readonly only: Float64Array | undefined;
  private parts?: Region[];
  private middle?: Continuum;

  constructor(
    readonly box: Box,
    private readonly depth: number = 0,
  ) {
    super();
    this.size = box.diameter;
    this.only = box.freedom === 0 ? box.low : undefined;
  }

  get probe(): Region {
    const { space, middle } = this.box;
    return (this.middle ??= new Continuum(new Box(space, middle, middle)));
  }

  fillCosts(points: Float64Array, costs: Float64Array): void {
    this.box.fillCosts(points, costs);
  }

  divide(): Region[] {
    if (this.parts) return this.parts;
    const { space, low, high, middle, widest } = this.box;
    // Between neighbouring numbers there is no other, so only the two ends are left.
    const isLast = middle[widest] === low[widest] || middle[widest] === high[widest];
    const parts = [
      new Box(space, low, high.with(widest, isLast ? low[widest] : middle[widest])),
      new Box(space, low.with(widest, isLast ? high[widest] : middle[widest]), high),
    ].map((half) => new Continuum(half, this.depth + 1));
    if (this.depth < KEPT_DEPTH) this.parts = parts;
    return parts;
  }
}

/** Boxes are quicker for long sequences with a mean of very few values. */
function suitsPairTable(data: Dataset): boolean {
  const hasFewValues = data.maxLength * data.space.dimension <= FEW_VALUES;
  return isSolvablePair(data) && !(hasFewValues && data.space.longestOf(data.series) > SHORT_PAIR);
}

/** Every vertex of the optimum is an average of input points, so it lies in the box around them. */
export function searchExactly(search: MeanSearch): SearchEnd {
  const { data, evaluator, incumbent } = search;
  const polish = (center: Float64Array): void => search.offer(descend(data, data.fit(center), POLISHING_STEPS).center);
  polish(search.hint);
  const ofPair = suitsPairTable(data) && pairOptimum(data, incumbent.cost, data.work.remaining / 2);
  if (ofPair) {
    if (ofPair.center) search.offer(ofPair.center);
    return { finished: true, bound: ofPair.cost * PAIR_MARGIN };
  }
  search.visit = (regions) => {
    const probes = (regions as readonly Continuum[]).map(({ probe }) => probe);
    if (data.total(evaluator.costsTo(probes)) < incumbent.bar)
      polish(joined(probes.map(({ only }) => only as Float64Array)));
  };
  const whole = Box.around(data.space, data.series);
  const floorFor = (maxLength: number): number =>
    maxLength <= FLOORED_LENGTHS ? quickBound({ ...data, maxLength }) : 0;
  search.include(new Continuum(whole), floorFor);
  const end = search.run();

  // The search saw only means that float64 can hold. On large offsets, one between them may be a little better.
  const { low, high } = whole;
  const spacing = Number.EPSILON * Math.hypot(...low.map((value, channel) => Math.max(-value, high[channel])));

  return { ...end, bound: Math.max(end.bound - mostPairs(data) * spacing ** 2, 0) };
}
