import type { Aligner, AlignerInput } from './aligner';
import { Blocks } from './blocks';
import { type Kernel, VALUE_BYTES } from './kernel';
import { pairBytes, pushColumns } from './simd-pair';
import type { Ranges } from './warping';

const INDEX_BYTES = 4;

/** Packs the sequences once, in both layouts: blocks for the costs of all, and columns for one warping at a time. */
export class SimdAligner implements Aligner {
  private readonly blocks: Blocks;
  private readonly columns: Int32Array;
  private readonly lengths: Int32Array;
  private readonly dimension: number;
  private readonly squared: boolean;
  private readonly centerAt: number;
  private readonly pullsAt: number;
  private readonly rangesAt: number;
  private readonly workspace: number;
  private centerLength = 0;
  private traced = 0;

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

  cost(index: number, cutoff: number): number {
    return this.warp(index, cutoff, false);
  }

  trace(index: number, ranges: Ranges, at: number): number {
    const { kernel, centerLength } = this;
    const cost = this.warp(index, Infinity, true);
    const table = this.workspace + kernel.run.workspaceBytes(this.lengths[index], this.dimension);
    kernel.run.traceRanges(table, centerLength, this.lengths[index], this.rangesAt);
    const { integers } = kernel;
    const from = this.rangesAt / INDEX_BYTES;
    for (let offset = 0; offset < 2 * centerLength; offset++) ranges[at + offset] = integers[from + offset];
    this.traced = index;
    return cost;
  }

  addPulls(pulls: Float64Array, weight: number): void {
    const { kernel, centerLength, dimension, traced } = this;
    kernel.run.sumPulls(
      this.centerAt,
      centerLength,
      this.columns[traced],
      this.lengths[traced],
      dimension,
      this.rangesAt,
      this.pullsAt,
    );
    const { values } = kernel;
    const from = this.pullsAt / VALUE_BYTES;
    for (let at = 0; at < centerLength * dimension; at++) pulls[at] += weight * values[from + at];
  }

  private warp(index: number, cutoff: number, keepTable: boolean): number {
    const { centerLength } = this;
    const length = this.lengths[index];
    return this.kernel.run.warpPair(
      this.centerAt,
      centerLength,
      this.columns[index],
      length,
      this.dimension,
      this.squared,
      -centerLength,
      length,
      cutoff,
      this.workspace,
      keepTable,
    );
  }
}
