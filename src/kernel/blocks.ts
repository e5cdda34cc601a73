import type { AlignerInput } from './aligner';
import { type Kernel, LANES, VALUE_BYTES } from './kernel';

const GROUP_BYTES = LANES * VALUE_BYTES;

interface Block {
  readonly at: number;
  readonly length: number;
  readonly members: readonly number[];
}

/** Sequences packed for the centre-against-many layout: in blocks of eight, by length so that little is padding. */
export class Blocks {
  private readonly blocks: Block[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly input: AlignerInput,
  ) {
    const { space, series } = input;
    const order = [...series.keys()].sort((a, b) => series[b].length - series[a].length);
    for (let first = 0; first < order.length; first += LANES) {
      const members = order.slice(first, first + LANES);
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

  /** Has `warp` leave each block's last rows at `row`, and collects the sequences' costs from there. */
  costs(warp: (block: number, length: number, row: number) => void): Float64Array {
    const { kernel, blocks } = this;
    const { space, series } = this.input;
    const costs = new Float64Array(series.length);
    const row = kernel.reserve(2 * blocks[0].length * GROUP_BYTES);
    for (const { at, length, members } of blocks) {
      warp(at, length, row);
      for (let lane = 0; lane < members.length; lane++) {
        const last = space.lengthOf(series[members[lane]]) - 1;
        costs[members[lane]] = kernel.values[row / VALUE_BYTES + last * LANES + lane];
      }
    }
    return costs;
  }
}
