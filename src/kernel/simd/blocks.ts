import { floats } from '../../base/scratch';
import type { Space } from '../../sequence/space';
import type { AlignerInput } from '../contracts/aligner';
import { LANES } from '../contracts/lanes';
import { type Kernel, runsOnKernel, VALUE_BYTES } from './instance';
import { linearMetricOf } from './measure';

const GROUP_BYTES = LANES * VALUE_BYTES;

interface Block {
  readonly at: number;
  readonly length: number;
  readonly members: readonly number[];
}

/** Routes go a pair at a time, as each pair gets the shortest way from chord to arc that is right for it. */
export function fitsBlocks(space: Space): boolean {
  return space.isLinear && runsOnKernel(space);
}

/** The sequences' indices in blocks of eight, the longest first, so that little of a block is padding. */
export function blocksByLength(series: readonly Float64Array[]): number[][] {
  const order = [...series.keys()].sort((a, b) => series[b].length - series[a].length);
  return Array.from({ length: Math.ceil(order.length / LANES) }, (_, block) =>
    order.slice(block * LANES, (block + 1) * LANES),
  );
}

/** Sequences packed for the centre-against-many layout. A mean seldom needs that, so packing waits for the first use. */
export class Blocks {
  private readonly blocks: Block[];
  private packed = false;

  constructor(
    private readonly kernel: Kernel,
    private readonly input: AlignerInput,
  ) {
    const { space, series } = input;
    this.blocks = blocksByLength(series).map((members) => {
      const length = space.lengthOf(series[members[0]]);
      return { at: kernel.allocate(length * space.dimension * GROUP_BYTES), length, members };
    });
  }

  /** The warping cost of each sequence to a centre. Those in the blocks before `firstBlock` are left out. */
  costs(center: Float64Array, firstBlock: number = 0): Float64Array {
    const { kernel, blocks } = this;
    const { space, series } = this.input;
    if (!this.packed) this.pack();
    const costs = floats(series.length);
    const rowBytes = 2 * blocks[0].length * GROUP_BYTES;
    const row = kernel.reserve(rowBytes + center.byteLength);
    const centerAt = kernel.write(center, row + rowBytes);
    const metric = linearMetricOf(space);
    for (const { at, length, members } of blocks.slice(firstBlock)) {
      kernel.run.warpBlock(
        centerAt,
        space.lengthOf(center),
        space.dimension,
        metric,
        space.power === 2,
        at,
        length,
        -space.lengthOf(center),
        length,
        row,
      );
      for (let lane = 0; lane < members.length; lane++) {
        const last = space.lengthOf(series[members[lane]]) - 1;
        costs[members[lane]] = kernel.values[row / VALUE_BYTES + last * LANES + lane];
      }
    }
    return costs;
  }

  private pack(): void {
    const { kernel } = this;
    const { space, series } = this.input;
    for (const { at, length, members } of this.blocks) {
      for (let lane = 0; lane < LANES; lane++) {
        const points = series[members[lane] ?? members[0]];
        const copy = kernel.write(points, kernel.reserve(points.byteLength));
        kernel.run.packLane(copy, space.lengthOf(points), space.dimension, at, length, lane);
      }
    }
    this.packed = true;
  }
}
