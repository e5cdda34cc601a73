import { floats } from '../sequence/scratch';
import type { Aligner, AlignerInput } from './aligner';
import { Blocks } from './blocks';
import { type Kernel, LANES, VALUE_BYTES } from './kernel';
import { pairBytes, pushColumns } from './simd-pair';
import type { Ranges } from './warping';

const INDEX_BYTES = 4;
/** A search's next centre seldom costs a sequence more than this many times the last, so cells above that can wait. */
const HEADROOM = 1.5;

/** Packs the sequences once, in both layouts: blocks for the costs of all, and columns for one warping at a time. */
export class SimdAligner implements Aligner {
  private readonly blocks: Blocks;
  private readonly columns: Int32Array;
  private readonly lengths: Int32Array;
  private readonly lastCosts: Float64Array;
  private readonly dimension: number;
  private readonly squared: boolean;
  private readonly centerAt: number;
  private readonly pullsAt: number;
  private readonly rangesAt: number;
  private readonly workspace: number;
  private centerLength = 0;

  constructor(
    private readonly kernel: Kernel,
    input: AlignerInput,
    longest: number,
    private readonly longestCenter: number,
  ) {
    const { space, series } = input;
    this.dimension = space.dimension;
    this.squared = space.power === 2;
    this.lengths = Int32Array.from(series, (points) => space.lengthOf(points));
    this.columns = Int32Array.from(series, (points) => pushColumns(kernel, points, space.dimension));
    this.lastCosts = floats(series.length).fill(Infinity);
    this.blocks = new Blocks(kernel, input);
    this.centerAt = kernel.allocate(longestCenter * space.dimension * VALUE_BYTES);
    this.pullsAt = kernel.allocate(longestCenter * space.dimension * VALUE_BYTES);
    this.rangesAt = kernel.allocate(2 * longestCenter * INDEX_BYTES);
    this.workspace = kernel.allocate(pairBytes(kernel, longestCenter, longest, space.dimension));
  }

  aim(center: Float64Array): void {
    this.centerLength = center.length / this.dimension;
    if (this.centerLength > this.longestCenter) throw new RangeError('The centre is longer than the room kept for it.');
    this.kernel.write(center, this.centerAt);
  }

  costs(): Float64Array {
    return this.blocks.costs(this.centerAt, this.centerLength);
  }

  trace(index: number, ranges: Ranges, at: number): number {
    const { kernel, centerAt, centerLength, dimension, squared, workspace, rangesAt, pullsAt } = this;
    const cost = kernel.run.traceCenter(
      centerAt,
      centerLength,
      this.columns[index],
      this.lengths[index],
      dimension,
      squared,
      centerLength > LANES ? HEADROOM * this.lastCosts[index] : Infinity,
      workspace,
      rangesAt,
      pullsAt,
    );
    this.lastCosts[index] = cost;
    const { integers } = kernel;
    for (let from = (rangesAt / INDEX_BYTES) | 0, end = at + 2 * centerLength; at < end;)
      ranges[at++] = integers[from++];
    return cost;
  }

  addPulls(pulls: Float64Array, weight: number): void {
    const { values } = this.kernel;
    for (let at = 0, from = (this.pullsAt / VALUE_BYTES) | 0; at < pulls.length; at++)
      pulls[at] += weight * values[from++];
  }
}
