export { packLane, sweepBlocks, warpBlock } from './block';
export { extendRuns, indexOfValue } from './cuts';
export { packDraft } from './draft/pack';
export { driftDraft, sumSections } from './draft/pulls';
export { quadBytes, warpQuads } from './draft/quad';
export { sumRemovalCosts } from './draft/removal';
export { cutLeastSquares, layerBytes, leastSquaresBytes } from './least-squares';
export { channelBytes, lastRowOffset, packColumns, stripBytes, warpPair, workspaceBytes } from './pair';
export { traceRanges } from './trace';
