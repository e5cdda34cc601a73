// The cost of a pair in one call, because on short sequences a call costs as much as the work.
import { GROUP, valueAt } from './lanes';
import { channelBytes, packColumns, stripBytes, warpPair, workspaceBytes } from './pair';

/** A ceiling pays only for sequences of one channel and at least this length. */
const WORTH_A_CEILING: i32 = 64;
/** The sum below and the one in the table may round differently. */
const CEILING_SLACK: f64 = 1 + 1e-12;

/** A cost that the best warping cannot exceed: that of stretching the shorter sequence evenly, which every band allows. */
function evenCost(shorter: i32, shortLength: i32, longer: i32, longLength: i32, squared: bool): f64 {
  let cost: f64 = 0;
  for (let index = 0, other = 0, progress = shortLength >> 1; index < longLength; index++) {
    const gap = valueAt(shorter, other) - valueAt(longer, index);
    cost += squared ? gap * gap : abs(gap);
    const moves = <i32>((progress += shortLength) >= longLength);
    other += moves;
    progress -= longLength & -moves;
  }
  return cost * CEILING_SLACK;
}

function packedBytes(columnCount: i32, dimension: i32): i32 {
  return (dimension * channelBytes(columnCount) + GROUP - 1) & -GROUP;
}

export function pairCostBytes(columnCount: i32, dimension: i32): i32 {
  return packedBytes(columnCount, dimension) + workspaceBytes(columnCount, dimension) + stripBytes(columnCount);
}

/** As `warpPair`, for columns that are not packed yet, and a band that holds the even warping. */
export function pairCost(
  rows: i32,
  rowCount: i32,
  columns: i32,
  columnCount: i32,
  dimension: i32,
  squared: bool,
  low: i32,
  high: i32,
  cutoff: f64,
  packed: i32,
): f64 {
  if (dimension === 1 && rowCount >= WORTH_A_CEILING && rowCount <= columnCount) {
    cutoff = min(cutoff, evenCost(rows, rowCount, columns, columnCount, squared));
  }
  packColumns(columns, columnCount, dimension, packed);
  const workspace = packed + packedBytes(columnCount, dimension);
  return warpPair(rows, rowCount, packed, columnCount, dimension, squared, low, high, cutoff, workspace, false);
}
