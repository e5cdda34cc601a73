// Segmented least squares, for the eight prefixes that end in a block at a time, and eight starts at a time.
//
// Cutting a range in two never adds error. So a cost that was reached at some earlier end, plus the error from there, is a
// floor for all the starts that it took into account. Most blocks of starts are passed over on such a floor.
import { fill, GROUP, LANES, setValue, storeGroup, VALUE, valueAt, VECTOR } from './lanes';
import { BLOCK_ROWS, layerBytes, RangeErrors, rangeErrorsBytes } from './range-errors';

/** For a layer and a block of starts: their least cost when last tried, and how many blocks ahead that end lay. */
const RECORD: i32 = VECTOR;

/** Blocks between looks at whether any earlier one can still help. */
const RUN: i32 = 4;

/** A layer's first record holds instead the block that won last time. */
function recordsBytes(length: i32): i32 {
  return (length / LANES + 2) * RECORD;
}

export function leastSquaresBytes(length: i32, dimension: i32, maxRanges: i32): i32 {
  return rangeErrorsBytes(length, dimension) + maxRanges * recordsBytes(length);
}

function lowers(cost: v128, error: v128, best: v128): v128 {
  return f64x2.lt(f64x2.add(cost, error), best);
}

function mayLower(floor: i32, row: i32, best0: v128, best1: v128, best2: v128, best3: v128): bool {
  const cost = v128.load_splat<f64>(floor);
  const early = v128.or(lowers(cost, v128.load(row), best0), lowers(cost, v128.load(row, 16), best1));
  return v128.any_true(
    v128.or(early, v128.or(lowers(cost, v128.load(row, 32), best2), lowers(cost, v128.load(row, 48), best3))),
  );
}

/** The latest block of starts before `after` that may lower `best`, or -1. */
function nextBlock(rows: i32, layer: i32, records: i32, best: i32, after: i32, oldest: i32): i32 {
  const best0 = v128.load(best),
    best1 = v128.load(best, 16),
    best2 = v128.load(best, 32),
    best3 = v128.load(best, 48);
  while (
    after > oldest &&
    inline.always(mayLower(layer + after * GROUP, rows + after * BLOCK_ROWS, best0, best1, best2, best3))
  ) {
    for (const last = max(after - RUN, oldest); after > last; after--) {
      const record = records + after * RECORD;
      if (
        inline.always(
          mayLower(record, rows + (after + load<i32>(record, VALUE)) * BLOCK_ROWS, best0, best1, best2, best3),
        )
      )
        return after - 1;
    }
  }
  return -1;
}

/** Sets `best` to `known`, lowered by a block of starts. Returns the least that those give the last lane. */
function tryStarts(costs: i32, row: i32, known: i32, best: i32, ceiling: f64): f64 {
  let least0 = f64x2.splat(ceiling),
    least1 = least0,
    least2 = least0,
    least3 = least0;
  for (const end = costs + GROUP; costs < end; costs += 2 * VALUE, row += 2 * GROUP) {
    const early = v128.load_splat<f64>(costs),
      late = v128.load_splat<f64>(costs, VALUE);
    least0 = f64x2.pmin(least0, f64x2.pmin(f64x2.add(early, v128.load(row)), f64x2.add(late, v128.load(row, 64))));
    least1 = f64x2.pmin(least1, f64x2.pmin(f64x2.add(early, v128.load(row, 16)), f64x2.add(late, v128.load(row, 80))));
    least2 = f64x2.pmin(least2, f64x2.pmin(f64x2.add(early, v128.load(row, 32)), f64x2.add(late, v128.load(row, 96))));
    least3 = f64x2.pmin(least3, f64x2.pmin(f64x2.add(early, v128.load(row, 48)), f64x2.add(late, v128.load(row, 112))));
  }
  storeGroup(
    best,
    f64x2.pmin(v128.load(known), least0),
    f64x2.pmin(v128.load(known, 16), least1),
    f64x2.pmin(v128.load(known, 32), least2),
    f64x2.pmin(v128.load(known, 48), least3),
  );
  return f64x2.extract_lane(least3, 1);
}

/** Fills the part of `layer` that ends in the `current` block. `fewer` is the layer with a range less. */
function cutBlock(
  errors: RangeErrors,
  fewer: i32,
  layer: i32,
  records: i32,
  current: i32,
  oldest: i32,
  ceiling: f64,
): void {
  const rows = errors.rows;
  const best = layer + current * GROUP + VALUE;
  // The last winner goes early, because a low cost rules out more of the others.
  let favourite = load<i32>(records);
  let winner = current,
    after = current,
    known = best - layer + fewer;
  let least: f64 = Infinity;
  for (let block = current; block >= 0; known = best) {
    const cost = tryStarts(fewer + block * GROUP, rows + block * BLOCK_ROWS, known, best, ceiling);
    store<f64>(records + block * RECORD, cost, RECORD);
    store<i32>(records + block * RECORD, current - block, RECORD + VALUE);
    winner = select<i32>(block, winner, cost < least);
    least = f64x2.extract_lane(f64x2.pmin(f64x2.splat(least), f64x2.splat(cost)), 0);
    block =
      favourite >= oldest && favourite < current - 1
        ? favourite
        : (after = nextBlock(rows, layer, records, best, after, oldest));
    favourite = -1;
    if (block >= 0 && !errors.isFilled(block)) errors.fillBlock(block);
  }
  store<i32>(records, winner);
}

/**
 * Fills layers 0 to `maxRanges`: the least squared error of each prefix with at most that many ranges. Of the last layer
 * it fills only the end. An error above `ceiling` may come out as anything from there up, which saves much of the work.
 */
export function cutLeastSquares(
  input: i32,
  length: i32,
  dimension: i32,
  maxRanges: i32,
  ceiling: f64,
  layers: i32,
  workspace: i32,
): void {
  const stride = layerBytes(length);
  const errors = changetype<RangeErrors>(workspace);
  const records = workspace + rangeErrorsBytes(length, dimension);
  memory.fill(records, 0, maxRanges * recordsBytes(length));
  fill(layers, ((maxRanges + 1) * stride) / VALUE, Infinity);
  setValue(layers, 0, 0);
  for (let ranges = 1; ranges <= maxRanges; ranges++) {
    // The first layer is summed up, and what stays unfilled of the last must be a true floor.
    const zeros = ranges === 1 || ranges === maxRanges ? stride : (min(ranges, length) + 1) * VALUE;
    memory.fill(layers + ranges * stride, 0, zeros);
  }
  errors.take(input, length, dimension, layers + stride);

  // Errors only grow, so a layer or a block of starts that has reached the ceiling is done with.
  for (let block = 0, oldest = 0, lowest = 2; maxRanges > 1 && block * LANES < length; block++) {
    const end = (block + 1) * LANES;
    const highest = min(end < length ? maxRanges - 1 : maxRanges, end - 1);
    errors.moveTo(block, oldest);
    // The records of blocks that were tried just now point here, and must rule them out.
    fill(errors.rows + (block + 1) * BLOCK_ROWS, LANES, Infinity);
    for (let ranges = lowest; ranges <= highest; ranges++) {
      const layer = layers + ranges * stride;
      cutBlock(errors, layer - stride, layer, records + (ranges - 1) * recordsBytes(length), block, oldest, ceiling);
      if (valueAt(layer, end) >= ceiling) lowest = ranges + 1;
    }
    while (oldest < block && valueAt(errors.rows + (oldest + 1) * BLOCK_ROWS, LANES - 1) >= ceiling) oldest++;
  }
}
