import { floats } from '../sequence/scratch';
import type { AlignerInput } from './aligner';
import { type Kernel, LANES, VALUE_BYTES } from './kernel';

const GROUP_BYTES = LANES * VALUE_BYTES;

interface Block {
  readonly at: number;
  readonly length: number;
  readonly members: readonly number[];
}

/** The sequences' indices in blocks of eight, the longest first, so that little of a block is padding. */
export function blocksByLength(series: readonly Float64Array[]): number[][] {
  const order = [...series.keys()].sort((a, b) => series[b].length - series[a].length);
  return Array.from({ length: Math.ceil(order.length / LANES) }, (_, block) =>
    order.slice(block * LANES, (block + 1) * LANES),
  );
}

/** Sequences packed for the centre-against-many layout. */
export class Blocks {
  private readonly blocks: Block[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly input: AlignerInput,
  ) {
    const { space, series } = input;
    for (const members of blocksByLength(series)) {
      const length = space.lengthOf(series[members[0]]);
      const at = kernel.allocate(length * space.dimension * GROUP_BYTES);
      for (let lane = 0; lane < LANES; lane++) {
        const points = series[members[lane] ?? members[0]];
        const copy = kernel.write(points, kernel.reserve(points.byteLength));
        kernel.run.packLane(copy, space.lengthOf(points), space.dimension, at, length, lane);
      }
      this.blocks.push({ at, length, members });
    }
  }

  /** The warping cost of each sequence to a centre in the kernel's memory. */
  costs(center: number, centerLength: number): Float64Array {
    const { kernel, blocks } = this;
    const { space, series } = this.input;
    const costs = floats(series.length);
    const row = kernel.reserve(2 * blocks[0].length * GROUP_BYTES);
    for (const { at, length, members } of blocks) {
      kernel.run.warpBlock(center, centerLength, space.dimension, space.power === 2, at, length, row);
      for (let lane = 0; lane < members.length; lane++) {
        const last = space.lengthOf(series[members[lane]]) - 1;
        costs[members[lane]] = kernel.values[row / VALUE_BYTES + last * LANES + lane];
      }
    }
    return costs;
  }
}
