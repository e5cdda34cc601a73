// One centre against four sequences, one in each lane, in single precision.
import { GROUP, RANGE, setValue, storeGroup, valueAt, VECTOR, WORD, wordAt } from '../lanes';
import { traceRow } from '../trace';
import { Draft } from './pack';
import { sweepLine, sweepSpace } from './strip';

export const QUAD: i32 = 4;

function stripCount(rowCount: i32): i32 {
  return (rowCount + QUAD - 1) >> 2;
}

function vectorBytes(count: i32): i32 {
  return ((count + QUAD - 1) & -QUAD) * VECTOR;
}

/** For the centre, the interleaved points, a strip above the first, and the table. */
export function quadBytes(rowCount: i32, columnCount: i32, dimension: i32, keepsTable: bool): i32 {
  const strips = keepsTable ? 1 + stripCount(rowCount) : 1;
  return (
    vectorBytes(stripCount(rowCount) * dimension) + vectorBytes(columnCount * dimension) + strips * columnCount * GROUP
  );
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

/** With a `stride` of 0, each strip overwrites the last. */
function fillTable(
  center: i32,
  rowCount: i32,
  dimension: i32,
  points: i32,
  columnCount: i32,
  table: i32,
  stride: i32,
): void {
  const bytes = columnCount * GROUP;
  for (let at = table - stride; at < table - stride + bytes; at += GROUP) v128.store(at, f32x4.splat(Infinity), 48);
  for (let top = 0; top < rowCount; top += QUAD, center += dimension * VECTOR, table += stride) {
    const corner = f32x4.splat(top === 0 ? 0 : Infinity);
    if (dimension === 1) sweepLine(center, points, table - stride, table, table + bytes, corner);
    else sweepSpace(center, dimension, points, table - stride, table, table + bytes, corner);
  }
}

function rowStart(lane: i32, row: i32, stride: i32): i32 {
  return lane + (row >> 2) * stride + (row & 3) * VECTOR;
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
    const stride = ranges ? columnCount * GROUP : 0;
    const table = points + vectorBytes(columnCount * dimension) + stride;
    interleave(
      draft.singlesOf(a),
      draft.singlesOf(b),
      draft.singlesOf(c),
      draft.singlesOf(d),
      columnCount * dimension,
      points,
    );
    fillTable(workspace, rowCount, dimension, points, columnCount, table, stride);
    for (let turn = first, lane = table; turn <= last; turn++, lane += WORD) {
      const position = positionAt(order, turn);
      const length = draft.lengthOf(wordAt(members, position));
      const cost = load<f32>(rowStart(lane, rowCount - 1, stride) + (length - 1) * GROUP);
      setValue(costs, position, <f64>cost * (draft.unit * draft.unit));
      if (ranges) traceLane(lane, rowCount, length, stride, ranges + position * rowCount * RANGE);
    }
  }
}
