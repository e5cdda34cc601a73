import type { PrefixCosts } from '../kernel';
import type { IndexRange } from '../sequence/sequence';

/** A sequence cut into consecutive ranges with one vertex each. Some best simplification has this form. */
export interface Cutting {
  readonly vertices: Float64Array;
  readonly ranges: IndexRange[];
}

/** Called with one start after another, going back from a range's end. Gives the cost of the range from there. */
export type GrowingCost = (start: number) => number;

/** Finds the ranges behind a table of least costs, with as few ranges as reach the least. */
export function rangesBehind(
  costs: PrefixCosts,
  length: number,
  maxRanges: number,
  costFrom: (ranges: number, end: number) => GrowingCost,
): IndexRange[] {
  const found: IndexRange[] = [];
  for (let end = length, ranges = maxRanges; end > 0; ranges--) {
    while (ranges > 1 && costs(ranges - 1, end) <= costs(ranges, end)) ranges--;
    const rangeCost = costFrom(ranges, end);
    let first = 0;
    let least = Infinity;
    for (let start = end - 1; start >= 0; start--) {
      const own = rangeCost(start);
      if (own > least) break;
      const total = costs(ranges - 1, start) + own;
      if (total <= least) {
        least = total;
        first = start;
      }
    }
    found.push([first, end - 1]);
    end = first;
  }
  return found.reverse();
}
