export { packLane, sweepBlocks, warpBlock } from './block';
export { extendRuns, indexOfValue } from './cuts';
export { cutLeastSquares, layerBytes, leastSquaresBytes } from './least-squares';
export { channelBytes, lastRowOffset, packColumns, stripBytes, warpPair, workspaceBytes } from './pair';
export { traceCenter, traceRanges } from './trace';
