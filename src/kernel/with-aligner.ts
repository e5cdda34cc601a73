import { valueCountOf } from '../sequence/sequence';
import type { Aligner, AlignerInput } from './contracts/aligner';
import { TABLE_CELLS } from './contracts/warping';
import { ExactAligner } from './exact-aligner';
import { ScalarDraftAligner } from './scalar/scalar-draft';
import { Blocks, fitsBlocks } from './simd/blocks';
import { simdAvailable, withKernel } from './simd/instance';
import { DraftAligner } from './simd/simd-draft';

/** Past this, the tables of a quad would take over 64 MB. The exact aligner needs only linear memory. */
const DRAFT_TABLE_CELLS = 4 * TABLE_CELLS;
/** A draft takes 20 bytes a value, and again for a cluster and its sample. Past this they might not fit the kernel. */
const DRAFT_VALUES = 2 ** 25;

export function withAligner<T>(input: AlignerInput, work: (aligner: Aligner) => T): T {
  if (!fitsBlocks(input.space)) return work(new ExactAligner(input));
  return withKernel((kernel) => work(new ExactAligner(input, new Blocks(kernel, input))));
}

export function canDraft({ space, series }: AlignerInput, longestCenter: number): boolean {
  return (
    space.isLeastSquares &&
    valueCountOf(series) <= DRAFT_VALUES &&
    space.longestOf(series) * longestCenter <= DRAFT_TABLE_CELLS
  );
}

export function withDraftAligner<T>(
  input: AlignerInput & { readonly weights: Float64Array },
  work: (aligner: Aligner) => T,
): T {
  if (!simdAvailable()) return work(new ScalarDraftAligner(input));
  return withKernel((kernel) => work(new DraftAligner(kernel, input)));
}
