import type { Space } from '../../sequence/space';
import type { Ranges } from './warping';

/** Some of a list of sequences, by index. */
export type Members = readonly number[];

/** A centre's best warping to each of some sequences. */
export interface Warpings {
  readonly members: Members;
  /** Warping costs, a member at a time. */
  readonly costs: Float64Array;
  /** Warpings, a member at a time. */
  readonly ranges: Ranges;
}

/** What all members match with each vertex, by weight: the number of points, and the sum of the differences to them. */
export interface Sections {
  readonly masses: Float64Array;
  readonly pulls: Float64Array;
}

/** One sequence after another pulls at a centre. */
export interface Drift {
  readonly order: Members;
  /** How many in a row are warped against the same centre. It divides the length of `order`. */
  readonly width: number;
  /** The share of the way that the first sequence takes the centre, and the factor from each share to the next. */
  readonly firstRate: number;
  readonly cooling: number;
}

/** Steps of a mean's search by least squares that the kernel can take by itself. They are defined in src/search/mean/. */
export interface Steps {
  /** Traces the members and adds up their sections. */
  fit(center: Float64Array, into: Warpings & Sections): void;
  /** Moves `center` in place. */
  drift(center: Float64Array, drift: Drift): void;
  removalCosts(center: Float64Array, warpings: Warpings): Float64Array;
}

/** Warps one centre after another against a fixed list of sequences. Costs are sums, with no root taken. */
export interface Aligner {
  /** How many sequences it traces at once. Fewer take as long. */
  readonly width: number;
  /** Against every sequence. */
  costs(center: Float64Array): Float64Array;
  /** Writes the costs and ranges of the members. */
  trace(center: Float64Array, into: Warpings): void;
  readonly steps?: Steps;
}

export type AlignerInput = { readonly space: Space; readonly series: readonly Float64Array[] };
