import { finiteCost } from '../base/errors';
import { LANES } from './contracts/lanes';
import { type Pair, type PairPath, type Ranges, TABLE_CELLS } from './contracts/warping';
import { scalarPair } from './scalar/scalar-pair';
import { runsOnKernel } from './simd/instance';
import { simdPair } from './simd/simd-pair';

function pathFor({ space }: Pair): PairPath {
  return runsOnKernel(space) ? simdPair : scalarPair;
}

/** The least sum of point costs over all warpings. May give infinity instead of a cost above `cutoff`. */
export function warpingCost(pair: Pair, cutoff: number = Infinity): number {
  return pathFor(pair).cost(pair, cutoff);
}

/** The cost of warping all rows to the columns up to each one. */
export function lastRowOf(pair: Pair): Float64Array {
  return pathFor(pair).lastRow(pair);
}

/** The column at which the best warping leaves the row before `middle`, and the one at which it enters `middle`. */
function crossing(pair: Pair, middle: number): [leaves: number, enters: number] {
  const { space, rows, columns, low, high } = pair;
  const [rowCount, columnCount] = [space.lengthOf(rows), space.lengthOf(columns)];
  const excess = columnCount - rowCount;
  const fromStart = pathFor(pair).lastRow({ ...pair, rows: space.slice(rows, 0, middle - 1) });
  const fromEnd = pathFor(pair).lastRow({
    space,
    rows: space.reversed(space.slice(rows, middle, rowCount - 1)),
    columns: space.reversed(columns),
    low: excess - high,
    high: excess - low,
  });

  let best: [number, number] = [0, 0];
  let least = Infinity;
  for (let leaves = Math.max(middle - 1 + low, 0); leaves <= Math.min(middle - 1 + high, columnCount - 1); leaves++) {
    for (let enters = Math.min(leaves + 1, columnCount - 1); enters >= Math.max(leaves, middle + low); enters--) {
      const cost = fromStart[leaves] + fromEnd[columnCount - 1 - enters];
      if (cost < least) [least, best] = [cost, [leaves, enters]];
    }
  }
  finiteCost(least);
  return best;
}

/** Writes the best warping and returns its cost. Larger tables are halved, after Hirschberg, to keep memory linear. */
export function traceWarping(pair: Pair, ranges: Ranges, tableCells: number = TABLE_CELLS): number {
  const { space, rows, columns, low, high } = pair;
  const [rowCount, columnCount] = [space.lengthOf(rows), space.lengthOf(columns)];
  if (rowCount <= LANES || rowCount * columnCount <= tableCells) return finiteCost(pathFor(pair).trace(pair, ranges));

  const middle = rowCount >> 1;
  const [leaves, enters] = crossing(pair, middle);
  const upper = { ...pair, rows: space.slice(rows, 0, middle - 1), columns: space.slice(columns, 0, leaves) };
  const lower = {
    space,
    rows: space.slice(rows, middle, rowCount - 1),
    columns: space.slice(columns, enters, columnCount - 1),
    low: low + middle - enters,
    high: high + middle - enters,
  };
  const cost = traceWarping(upper, ranges, tableCells) + traceWarping(lower, ranges.subarray(2 * middle), tableCells);
  for (let at = 2 * middle; at < 2 * rowCount; at++) ranges[at] += enters;
  return cost;
}
