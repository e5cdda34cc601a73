import type { AlignerInput } from './contracts/aligner';
import { LANES } from './contracts/lanes';
import { pairOf } from './contracts/warping';
import { warpingCost } from './pair';
import { Blocks, blocksByLength, fitsBlocks } from './simd/blocks';
import { withKernel } from './simd/instance';

/** Tells the warping cost of each pair of different sequences, once. */
export function forEachPair(
  input: AlignerInput,
  band: number | undefined,
  tell: (one: number, other: number, cost: number) => void,
): void {
  const { space, series } = input;
  // With the longest first, the partners of each lie in the blocks from its own on.
  const order = blocksByLength(series).flat();
  const forEach = (costsOf: (one: number, rank: number) => (other: number) => number): void => {
    for (let rank = 0; rank < order.length - 1; rank++) {
      const costTo = costsOf(order[rank], rank);
      for (const other of order.slice(rank + 1)) tell(order[rank], other, costTo(other));
    }
  };
  // Most lanes of so few would be idle.
  if (band !== undefined || series.length < 2 * LANES || !fitsBlocks(space)) {
    return forEach((one) => (other) => warpingCost(pairOf(space, series[other], series[one], band)));
  }
  withKernel((kernel) => {
    const blocks = new Blocks(kernel, input);
    forEach((one, rank) => {
      const costs = blocks.costs(series[one], Math.floor((rank + 1) / LANES));
      return (other) => costs[other];
    });
  });
}
