import type { Aligner, AlignerInput } from './aligner';
import { GeneralAligner } from './general-aligner';
import { runsOnKernel, withKernel } from './kernel';
import { SimdAligner } from './simd-aligner';
import { TABLE_CELLS } from './warping';

/** Past this, one table would take over 64 MB. Going a pair at a time still uses the kernel, in linear memory. */
const PACKED_TABLE_CELLS = 8 * TABLE_CELLS;

/** Lends `work` an aligner for centres of up to `longestCenter` vertices. */
export function withAligner<T>(input: AlignerInput, longestCenter: number, work: (aligner: Aligner) => T): T {
  const { space, series } = input;
  const longest = space.longestOf(series);
  if (!runsOnKernel(space) || longest * longestCenter > PACKED_TABLE_CELLS) return work(new GeneralAligner(input));
  return withKernel((kernel) => work(new SimdAligner(kernel, input, longest, longestCenter)));
}
