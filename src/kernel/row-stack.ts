import { sum } from '../base/sum';
import type { AlignerInput } from './contracts/aligner';
import { LANES } from './contracts/lanes';
import type { RowArrays } from './contracts/tables';
import { scalarArrays } from './scalar/scalar-rows';
import { blocksByLength } from './simd/blocks';
import { type Kernel, simdAvailable, VALUE_BYTES, withKernel } from './simd/instance';
import { simdArrays } from './simd/simd-rows';

const SLOT_BYTES = 128 * 2 ** 20;
const MOST_SLOTS = 2048;

/**
 * The warping tables of all sequences, built a vertex at a time from point costs that the caller supplies. So it serves
 * any metric, and centres that begin alike share their first rows. Point costs are kept in slots, to be used again.
 */
export class RowStack {
  /** Every input point, in the order in which a slot wants its costs. Padding repeats a sequence's last point. */
  readonly points: Float64Array;
  readonly size: number;
  readonly slotCount: number;
  private readonly ends: Int32Array;
  private readonly arrays: RowArrays;

  constructor(
    { space, series }: AlignerInput,
    private readonly maxDepth: number,
    kernel?: Kernel,
  ) {
    const blocks = blocksByLength(series);
    const blockLengths = Int32Array.from(blocks, ([longest]) => space.lengthOf(series[longest]));
    this.size = LANES * sum(blockLengths);
    this.points = new Float64Array(this.size * space.dimension);
    this.ends = new Int32Array(series.length);
    let position = 0;
    blocks.forEach((members, block) => {
      for (let point = 0; point < blockLengths[block]; point++) {
        for (let lane = 0; lane < LANES; lane++, position++) {
          const index = members[Math.min(lane, members.length - 1)];
          const last = space.lengthOf(series[index]) - 1;
          this.points.set(space.slice(series[index], Math.min(point, last)), position * space.dimension);
          if (point === last) this.ends[index] = position;
        }
      }
    });

    this.slotCount = Math.max(1, Math.min(MOST_SLOTS, Math.floor(SLOT_BYTES / (this.size * VALUE_BYTES))));
    const count = 1 + maxDepth + this.slotCount;
    this.arrays = kernel ? simdArrays(kernel, blockLengths, this.size, count) : scalarArrays(blockLengths, this.size);
    this.arrays.write(0, new Float64Array(this.size).fill(Infinity));
  }

  store(slot: number, pointCosts: Float64Array): void {
    this.arrays.write(1 + this.maxDepth + slot, pointCosts);
  }

  /** Makes the slot's vertex the one after the first `depth`. */
  advance(depth: number, slot: number): void {
    this.arrays.sweep(1 + this.maxDepth + slot, depth, depth + 1, depth === 0);
  }

  /** Writes each sequence's warping cost to the first `depth` vertices. */
  readCosts(depth: number, into: Float64Array): void {
    this.arrays.gather(depth, this.ends, into);
  }
}

export function withRowStack<T>(input: AlignerInput, maxDepth: number, work: (stack: RowStack) => T): T {
  if (!simdAvailable()) return work(new RowStack(input, maxDepth));
  return withKernel((kernel) => work(new RowStack(input, maxDepth, kernel)));
}
