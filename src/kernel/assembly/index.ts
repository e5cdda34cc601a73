export { packLane, sweepBlocks, warpBlock } from './block';
export { cutLeastSquares, extendRuns, indexOfValue, layerBytes } from './cuts';
export { channelBytes, lastRowOffset, packColumns, stripBytes, warpPair, workspaceBytes } from './pair';
export { traceCenter, traceRanges } from './trace';
