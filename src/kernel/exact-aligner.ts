import { floatsFrom } from '../base/scratch';
import type { Aligner, AlignerInput, Warpings } from './contracts/aligner';
import { pairOf } from './contracts/warping';
import { traceWarping, warpingCost } from './pair';
import type { Blocks } from './simd/blocks';

/** Takes the sequences a pair at a time, or in `blocks` where only the costs are wanted. */
export class ExactAligner implements Aligner {
  readonly width = 1;

  constructor(
    private readonly input: AlignerInput,
    private readonly blocks?: Blocks,
  ) {}

  costs(center: Float64Array): Float64Array {
    const { space, series } = this.input;
    return (
      this.blocks?.costs(center) ?? floatsFrom(series.length, (at) => warpingCost(pairOf(space, center, series[at])))
    );
  }

  trace(center: Float64Array, { members, costs, ranges }: Warpings): void {
    const { space, series } = this.input;
    const size = 2 * space.lengthOf(center);
    members.forEach((index, position) => {
      const own = ranges.subarray(position * size, (position + 1) * size);
      costs[position] = traceWarping(pairOf(space, center, series[index]), own);
    });
  }
}
