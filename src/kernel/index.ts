// The kernel's one door. Behind it, each loop runs on SIMD where it can, and otherwise on its scalar twin.
export { forEachPair } from './all-pairs';
export type { Aligner, Drift, Members, Sections, Warpings } from './contracts/aligner';
export { BATCH, type PrefixCosts } from './contracts/tables';
export { type Pair, pairOf, type Ranges } from './contracts/warping';
export { withLeastSquares } from './least-squares';
export { lastRowOf, traceWarping, warpingCost } from './pair';
export { type RowStack, withRowStack } from './row-stack';
export { RangeErrors } from './scalar/scalar-least-squares';
export { runsOnKernel, simdAvailable, withoutSimd } from './simd/instance';
export { stretchCosts } from './stretches';
export { withVertexTable } from './vertex-table';
export { windowCosts } from './windows';
export { canDraft, withAligner, withDraftAligner } from './with-aligner';
