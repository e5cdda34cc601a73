import type { Space } from '../sequence/space';
import type { Ranges } from './warping';

/** Warps one centre after another against a fixed list of sequences. Costs are sums, with no root taken. */
export interface Aligner {
  /** Sets the centre for the calls below. It is copied. */
  aim(center: Float64Array): void;
  /** Against every sequence. */
  costs(): Float64Array;

  /** Writes the best warping at `ranges[at]`, and returns its cost. */
  trace(index: number, ranges: Ranges, at: number): number;
  /** For the warping just traced, adds `weight` times each vertex's summed difference to its points. */
  addPulls(pulls: Float64Array, weight: number): void;
}

export type AlignerInput = { readonly space: Space; readonly series: readonly Float64Array[] };
