// The exact cells of a corridor, one at a time. They have the bits that those of the pair layout have.
import { fill, VALUE, valueAt, VECTOR } from '../exact/lanes';
import { costOf, EUCLIDEAN, GLOBE, joined, squaredArcOnGlobe, term } from '../exact/measures';
import { CoarsePair, STEP } from './coarse-pair';

/** A cell here takes as long as about this many in the pair layout, so a wider corridor is given up. */
const COLUMNS_FOR_EACH_KEPT: i32 = 4;
/** It may be wider for a while: by this many times fewer cells than the table has. */
const CELLS_FOR_EACH_SPARE: i32 = 16;

/** Joins the channels in their order, in the first lane. */
function totalOf(metric: i32, a: i32, b: i32, bytes: i32): v128 {
  let terms = inline.always(term(metric, v128.load(a), v128.load(b)));
  let total = inline.always(joined(metric, terms, v128.shuffle<f64>(terms, terms, 1, 1)));
  for (let at = VECTOR; at < bytes - VALUE; at += VECTOR) {
    terms = inline.always(term(metric, v128.load(a + at), v128.load(b + at)));
    total = inline.always(joined(metric, total, terms));
    total = inline.always(joined(metric, total, v128.shuffle<f64>(terms, terms, 1, 1)));
  }
  if (!(bytes & VALUE)) return total;
  terms = inline.always(term(metric, v128.load_zero<f64>(a + bytes - VALUE), v128.load_zero<f64>(b + bytes - VALUE)));
  return inline.always(joined(metric, total, terms));
}

function costOnGlobe(squared: bool, squaredChord: v128, a: i32, b: i32): v128 {
  let toAntipode: f64 = 0;
  for (let channel = 0; channel < 3; channel++) {
    const gap = valueAt(a, channel) + valueAt(b, channel);
    toAntipode += gap * gap;
  }
  const square = squaredArcOnGlobe(squaredChord, f64x2.splat(toAntipode));
  return squared ? square : f64x2.sqrt(square);
}

/** Between the points at `a` and `b`, in the first lane. */
export function exactCost(metric: i32, squared: bool, a: i32, b: i32, bytes: i32): v128 {
  const total = inline.always(totalOf(metric, a, b, bytes));
  if (metric === GLOBE) return costOnGlobe(squared, total, a, b);
  return inline.always(costOf(metric, squared, total));
}

function followAs(metric: i32, squared: bool, pair: CoarsePair, distance: f64, cells: i32): f64 {
  const rowCount = pair.rowCount,
    columnCount = pair.columnCount,
    stride = pair.dimension * VALUE,
    cellsEnd = cells + columnCount * VALUE,
    unit = pair.raise(pair.step),
    infinite = f64x2.splat(Infinity);
  const mostSpare = (rowCount * columnCount) / CELLS_FOR_EACH_SPARE + columnCount;
  let spare = mostSpare,
    limit: f64 = 0,
    corner = f64x2.splat(0);
  fill(cells, columnCount, Infinity);
  // The row above was kept from the cell at `first` to the one at `last`.
  for (let row = 0, first = cells, last = cells, point = pair.rows; row < rowCount; row++, point += stride) {
    const column = (first - cells) >> 3,
      aboveLast = last;
    if (!(row & 7)) limit = pair.limitFor(distance, rowCount - row + columnCount - column);
    let at = first,
      other = pair.columns + column * stride,
      rest = inline.always(pair.rowAt(rowCount - 1 - row)) + (columnCount - 1 - column) * STEP,
      diagonal = corner,
      left = infinite;
    do {
      const up = v128.load_zero<f64>(at),
        before = f64x2.pmin(f64x2.pmin(diagonal, up), left);
      if (f64x2.extract_lane(before, 0) + unit * load<f32>(rest) <= limit) {
        left = f64x2.add(inline.always(exactCost(metric, squared, point, other, stride)), before);
        last = at;
      } else {
        left = infinite;
        if (at === first) first += VALUE;
        if (at > aboveLast) break;
      }
      v128.store_lane<f64>(at, left, 0);
      diagonal = up;
      other += stride;
      rest -= STEP;
    } while ((at += VALUE) < cellsEnd);
    if (first > last) return Infinity;
    spare = min(spare + columnCount / COLUMNS_FOR_EACH_KEPT - ((last - first) >> 3), mostSpare);
    if (spare < 0) return -1;
    corner = infinite;
  }
  return valueAt(cells, columnCount - 1);
}

function followSquares(pair: CoarsePair, distance: f64, cells: i32): f64 {
  return inline.always(followAs(EUCLIDEAN, true, pair, distance, cells));
}

/**
 * The pair's cost if its distance is within `distance`, and otherwise one that is not. It is negative if too many warpings
 * come near that. `cells` is room for a row.
 */
export function followCorridor(pair: CoarsePair, distance: f64, cells: i32): f64 {
  if (pair.metric === EUCLIDEAN && pair.squared) return followSquares(pair, distance, cells);
  return followAs(pair.metric, pair.squared, pair, distance, cells);
}
