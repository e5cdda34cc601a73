// One centre against four sequences, one in each lane, in single precision.
import { GROUP, RANGE, setValue, storeGroup, valueAt, VECTOR, WORD, wordAt } from '../exact/lanes';
import { traceRow } from '../exact/trace';
import { Draft } from './pack';
import { fillTable, QUAD, rowStart, strideOf, stripCount } from './table';

/** A search's next centre seldom costs a sequence more than this many times the last, so cells above that can wait. */
const HEADROOM: f32 = 3;
/** With fewer vertices, too few cells are left out to make up for a second try. */
const WORTH_A_CUTOFF: i32 = 24;

function vectorBytes(count: i32): i32 {
  return ((count + QUAD - 1) & -QUAD) * VECTOR;
}

/** For the centre, the interleaved points, a strip above the first, and the table. */
export function quadBytes(rowCount: i32, columnCount: i32, dimension: i32): i32 {
  const strips = stripCount(rowCount);
  return vectorBytes(strips * dimension) + vectorBytes(columnCount * dimension) + (1 + strips) * strideOf(columnCount);
}

/** Strip by strip and channel by channel, the values of four vertices. */
function packCenter(draft: Draft, center: i32, rowCount: i32, into: i32): void {
  for (let top = 0; top < rowCount; top += QUAD) {
    for (let channel = 0; channel < draft.dimension; channel++) {
      for (let row = top; row < top + QUAD; row++, into += WORD) {
        store<f32>(into, draft.single(valueAt(center, min(row, rowCount - 1) * draft.dimension + channel), channel));
      }
    }
  }
}

/** Interleaves `count` values of each of four arrays. It reads and writes up to three more. */
function interleave(a: i32, b: i32, c: i32, d: i32, count: i32, into: i32): void {
  for (let at = 0; at < count * WORD; at += VECTOR, into += GROUP) {
    const earlyAB = v128.shuffle<f32>(v128.load(a + at), v128.load(b + at), 0, 4, 1, 5);
    const earlyCD = v128.shuffle<f32>(v128.load(c + at), v128.load(d + at), 0, 4, 1, 5);
    const lateAB = v128.shuffle<f32>(v128.load(a + at), v128.load(b + at), 2, 6, 3, 7);
    const lateCD = v128.shuffle<f32>(v128.load(c + at), v128.load(d + at), 2, 6, 3, 7);
    storeGroup(
      into,
      v128.shuffle<f64>(earlyAB, earlyCD, 0, 2),
      v128.shuffle<f64>(earlyAB, earlyCD, 1, 3),
      v128.shuffle<f64>(lateAB, lateCD, 0, 2),
      v128.shuffle<f64>(lateAB, lateCD, 1, 3),
    );
  }
}

/** A lane's cost, from the last row of its table, which is filled from the column `first`. */
function costIn(row: i32, first: i32, length: i32): f32 {
  return length > first ? load<f32>(row + (length - 1) * GROUP) : Infinity;
}

function traceLane(lane: i32, rowCount: i32, columnCount: i32, stride: i32, ranges: i32): void {
  let column = columnCount - 1;
  let current = rowStart(lane, rowCount - 1, stride);
  for (let row = rowCount - 1; row > 0; row--) {
    const above = rowStart(lane, row - 1, stride);
    column = traceRow<i32>(above, current, column, ranges + row * RANGE);
    current = above;
  }
  store<i32>(ranges, 0);
  store<i32>(ranges, column, 4);
}

function positionAt(order: i32, turn: i32): i32 {
  return order ? wordAt(order, turn) : turn;
}

/** Writes each member's cost and, unless `ranges` is 0, its best warping. `order`, unless 0, lists their positions. */
export function warpQuads(
  draft: Draft,
  center: i32,
  rowCount: i32,
  members: i32,
  order: i32,
  count: i32,
  costs: i32,
  ranges: i32,
  workspace: i32,
): void {
  const dimension = draft.dimension;
  const points = workspace + vectorBytes(stripCount(rowCount) * dimension);
  packCenter(draft, center, rowCount, workspace);
  for (let first = 0; first < count; first += QUAD) {
    const last = min(first + QUAD, count) - 1;
    const a = wordAt(members, positionAt(order, first)),
      b = wordAt(members, positionAt(order, min(first + 1, last))),
      c = wordAt(members, positionAt(order, min(first + 2, last))),
      d = wordAt(members, positionAt(order, last));
    const columnCount = max(max(draft.lengthOf(a), draft.lengthOf(b)), max(draft.lengthOf(c), draft.lengthOf(d)));
    const stride = strideOf(columnCount);
    const table = points + vectorBytes(columnCount * dimension) + stride + GROUP;
    const lastRow = rowStart(table, rowCount - 1, stride);
    interleave(
      draft.singlesOf(a),
      draft.singlesOf(b),
      draft.singlesOf(c),
      draft.singlesOf(d),
      columnCount * dimension,
      points,
    );
    let cutoff = f32x4.splat(Infinity);
    if (ranges && rowCount >= WORTH_A_CUTOFF) {
      const lastCosts = f32x4(draft.lastCostOf(a), draft.lastCostOf(b), draft.lastCostOf(c), draft.lastCostOf(d));
      cutoff = f32x4.mul(lastCosts, f32x4.splat(HEADROOM));
    }
    for (let missed = true; missed; cutoff = f32x4.splat(Infinity)) {
      const from = fillTable(workspace, rowCount, dimension, points, columnCount, cutoff, table);
      const found = f32x4(
        costIn(lastRow, from, draft.lengthOf(a)),
        costIn(lastRow + WORD, from, draft.lengthOf(b)),
        costIn(lastRow + 2 * WORD, from, draft.lengthOf(c)),
        costIn(lastRow + 3 * WORD, from, draft.lengthOf(d)),
      );
      missed = v128.any_true(f32x4.gt(found, cutoff));
    }
    for (let turn = first, lane = 0; turn <= last; turn++, lane += WORD) {
      const position = positionAt(order, turn);
      const index = wordAt(members, position);
      const cost = costIn(lastRow + lane, 0, draft.lengthOf(index));
      setValue(costs, position, <f64>cost * (draft.unit * draft.unit));
      if (!ranges) continue;
      store<f32>(draft.lastCosts + index * WORD, cost);
      traceLane(table + lane, rowCount, draft.lengthOf(index), stride, ranges + position * rowCount * RANGE);
    }
  }
}
