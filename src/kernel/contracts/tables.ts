import type { Space } from '../../sequence/space';

/** The least cost of the first `end` points with at most `ranges` ranges. */
export type PrefixCosts = (ranges: number, end: number) => number;

export interface VertexChoice {
  readonly space: Space;
  readonly points: Float64Array;
  /** The kernel is quicker where those that are near in space are near in this list. */
  readonly candidates: Float64Array;
  readonly maxRanges: number;
  /** With this, only costs are wanted, and those that reach it may come out higher still. */
  readonly ceiling?: number;
}

export interface VertexTable {
  readonly costs: PrefixCosts;
  /** The index of the last range's vertex among the candidates, where a range fewer costs more. */
  readonly lastVertex: (ranges: number, end: number) => number;
}

export const BATCH = 64;

export interface StretchCosts {
  /** For each point of a recording, the least warping cost between a pattern and a stretch that ends there. */
  readonly costs: Float64Array;
  /** The least of each `BATCH` of them. */
  readonly minima: Float64Array;
}

/** Every run of `length` of the points, each normalized by itself, to be compared with an outline within a band. */
export interface ScaledWindows {
  readonly space: Space;
  readonly outline: Float64Array;
  readonly points: Float64Array;
  readonly length: number;
  readonly scaling: 'z' | 'minmax';
  readonly band: number;
}

/** Arrays with a value for each point of a layout, by number. */
export interface RowArrays {
  write(array: number, values: Float64Array): void;
  sweep(costs: number, above: number, row: number, isFirst: boolean): void;
  gather(array: number, positions: Int32Array, into: Float64Array): void;
}
