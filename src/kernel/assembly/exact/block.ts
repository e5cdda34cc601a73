// One centre against a block of eight sequences, one in each lane.
//
// A block holds, channel by channel and point by point, a group of eight values. Shorter sequences are padded, and their
// result is read where they end.
import { cell, fill, GROUP, LANES, squaredGap, storeGroup, VALUE, valueAt, wordAt } from './lanes';
import { CHEBYSHEV, EUCLIDEAN, finishCosts, MANHATTAN, term, withTerm } from './measures';

export function packLane(points: i32, length: i32, dimension: i32, block: i32, blockLength: i32, lane: i32): void {
  block += lane * VALUE;
  for (let channel = 0; channel < dimension; channel++) {
    for (let point = 0; point < blockLength; point++, block += GROUP) {
      store<f64>(block, point < length ? valueAt(points, point * dimension + channel) : 0);
    }
  }
}

/** Point costs and recurrence in one loop, for one channel and p = 2. */
function sweepSquares(vertex: v128, block: i32, row: i32, end: i32, corner: v128): void {
  let left0 = f64x2.splat(Infinity),
    left1 = left0,
    left2 = left0,
    left3 = left0;
  let diagonal0 = corner,
    diagonal1 = corner,
    diagonal2 = corner,
    diagonal3 = corner;
  do {
    const up0 = v128.load(row);
    v128.store(row, (left0 = cell(squaredGap(v128.load(block), vertex), left0, up0, diagonal0)));
    diagonal0 = up0;
    const up1 = v128.load(row, 16);
    v128.store(row, (left1 = cell(squaredGap(v128.load(block, 16), vertex), left1, up1, diagonal1)), 16);
    diagonal1 = up1;
    const up2 = v128.load(row, 32);
    v128.store(row, (left2 = cell(squaredGap(v128.load(block, 32), vertex), left2, up2, diagonal2)), 32);
    diagonal2 = up2;
    const up3 = v128.load(row, 48);
    v128.store(row, (left3 = cell(squaredGap(v128.load(block, 48), vertex), left3, up3, diagonal3)), 48);
    diagonal3 = up3;
    block += GROUP;
    row += GROUP;
  } while (row < end);
}

/** Writes the row after `above` at `row`, which may be the same, for a vertex with the point costs in `costs`. */
function sweepCosts(costs: i32, above: i32, row: i32, end: i32, corner: v128): void {
  let left0 = f64x2.splat(Infinity),
    left1 = left0,
    left2 = left0,
    left3 = left0;
  let diagonal0 = corner,
    diagonal1 = corner,
    diagonal2 = corner,
    diagonal3 = corner;
  do {
    const up0 = v128.load(above);
    v128.store(row, (left0 = cell(v128.load(costs), left0, up0, diagonal0)));
    diagonal0 = up0;
    const up1 = v128.load(above, 16);
    v128.store(row, (left1 = cell(v128.load(costs, 16), left1, up1, diagonal1)), 16);
    diagonal1 = up1;
    const up2 = v128.load(above, 32);
    v128.store(row, (left2 = cell(v128.load(costs, 32), left2, up2, diagonal2)), 32);
    diagonal2 = up2;
    const up3 = v128.load(above, 48);
    v128.store(row, (left3 = cell(v128.load(costs, 48), left3, up3, diagonal3)), 48);
    diagonal3 = up3;
    costs += GROUP;
    above += GROUP;
    row += GROUP;
  } while (row < end);
}

function fillTotals(metric: i32, vertex: i32, dimension: i32, block: i32, bytes: i32, costs: i32): void {
  const vertexEnd = vertex + dimension * VALUE;
  for (const end = costs + bytes; costs < end; costs += GROUP, block += GROUP) {
    let value = v128.load_splat<f64>(vertex);
    let total0 = inline.always(term(metric, v128.load(block), value)),
      total1 = inline.always(term(metric, v128.load(block, 16), value)),
      total2 = inline.always(term(metric, v128.load(block, 32), value)),
      total3 = inline.always(term(metric, v128.load(block, 48), value));
    for (let at = vertex + VALUE, channel = block + bytes; at < vertexEnd; at += VALUE, channel += bytes) {
      value = v128.load_splat<f64>(at);
      total0 = inline.always(withTerm(metric, total0, v128.load(channel), value));
      total1 = inline.always(withTerm(metric, total1, v128.load(channel, 16), value));
      total2 = inline.always(withTerm(metric, total2, v128.load(channel, 32), value));
      total3 = inline.always(withTerm(metric, total3, v128.load(channel, 48), value));
    }
    storeGroup(costs, total0, total1, total2, total3);
  }
}

// Kept apart, as in strip-costs.ts.
function fillSquares(vertex: i32, dimension: i32, block: i32, bytes: i32, costs: i32): void {
  inline.always(fillTotals(EUCLIDEAN, vertex, dimension, block, bytes, costs));
}

function fillGaps(vertex: i32, dimension: i32, block: i32, bytes: i32, costs: i32): void {
  inline.always(fillTotals(MANHATTAN, vertex, dimension, block, bytes, costs));
}

function fillWidestGaps(vertex: i32, dimension: i32, block: i32, bytes: i32, costs: i32): void {
  inline.always(fillTotals(CHEBYSHEV, vertex, dimension, block, bytes, costs));
}

/**
 * Leaves the last row of all eight tables at `row`, which needs room for twice the block's length in groups. Warpings keep
 * to `low` ≤ column − row ≤ `high`.
 */
export function warpBlock(
  center: i32,
  centerLength: i32,
  dimension: i32,
  metric: i32,
  squared: bool,
  block: i32,
  blockLength: i32,
  low: i32,
  high: i32,
  row: i32,
): void {
  const bytes = blockLength * GROUP;
  const costs = row + bytes;
  fill(row, blockLength * LANES, Infinity);
  for (let index = 0; index < centerLength; index++, center += dimension * VALUE) {
    const corner = f64x2.splat(index === 0 ? 0 : Infinity);
    // The cell before the band hands on the diagonal, which is never more than that cell.
    const from = max(index + low - 1, 0) * GROUP,
      end = row + min(index + high + 1, blockLength) * GROUP;
    if (dimension === 1 && squared) {
      sweepSquares(v128.load_splat<f64>(center), block + from, row + from, end, corner);
      continue;
    }
    if (metric === MANHATTAN) fillGaps(center, dimension, block, bytes, costs);
    else if (metric === CHEBYSHEV) fillWidestGaps(center, dimension, block, bytes, costs);
    else fillSquares(center, dimension, block, bytes, costs);
    finishCosts(metric, squared, costs, costs + bytes);
    sweepCosts(costs + from, row + from, row + from, end, corner);
  }
}

/** One vertex more for blocks that lie end to end, from point costs that the caller has worked out. */
export function sweepBlocks(costs: i32, above: i32, row: i32, lengths: i32, blockCount: i32, isFirst: bool): void {
  for (let block = 0, at = 0; block < blockCount; block++) {
    const end = at + wordAt(lengths, block) * GROUP;
    sweepCosts(costs + at, above + at, row + at, row + end, f64x2.splat(isFirst ? 0 : Infinity));
    at = end;
  }
}
