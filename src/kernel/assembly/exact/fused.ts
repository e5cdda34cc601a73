// Point costs and recurrence in one loop, for up to three channels. The processor works out the costs while a cell waits
// for its neighbours. The loop is inlined for each metric, power and dimension, which leaves no branch in it.
import { cell, GROUP, storeGroup, VALUE, VECTOR } from './lanes';
import { CHEBYSHEV, CITY, costOf, EUCLIDEAN, MANHATTAN, term, withTerm } from './measures';
import { Run } from './strip';

/** The point costs of the vector that is `at` bytes into a group. */
function costAt(metric: i32, squared: bool, dimension: i32, strip: i32, column: i32, pitch: i32, at: i32): v128 {
  const ahead = 3 * VECTOR - at;
  let total = inline.always(term(metric, v128.load(strip + at), v128.load(column + ahead)));
  if (dimension > 1) {
    column += pitch;
    total = inline.always(withTerm(metric, total, v128.load(strip + (GROUP + at)), v128.load(column + ahead)));
  }
  if (dimension > 2) {
    column += pitch;
    total = inline.always(withTerm(metric, total, v128.load(strip + (2 * GROUP + at)), v128.load(column + ahead)));
  }
  return inline.always(costOf(metric, squared, total));
}

function sweepAs(metric: i32, squared: bool, dimension: i32, run: Run): void {
  const state = run.state,
    strip = run.strip,
    pitch = run.pitch,
    stride = run.stride;
  let column = run.column,
    above = run.above,
    cells = run.cells;
  let left0 = v128.load(state, 64),
    left1 = v128.load(state, 80),
    left2 = v128.load(state, 96),
    left3 = v128.load(state, 112);
  let diagonal0 = v128.load(state),
    diagonal1 = v128.load(state, 16),
    diagonal2 = v128.load(state, 32),
    diagonal3 = v128.load(state, 48);
  const end = above + run.steps * VALUE;
  do {
    const up0 = v128.shuffle<f64>(v128.load_splat<f64>(above, 56), left3, 0, 2);
    left3 = cell(inline.always(costAt(metric, squared, dimension, strip, column, pitch, 48)), left3, left2, diagonal3);
    v128.store_lane<f64>(above, left3, 1);
    v128.store(cells, left3, 48);
    diagonal3 = left2;
    left2 = cell(inline.always(costAt(metric, squared, dimension, strip, column, pitch, 32)), left2, left1, diagonal2);
    v128.store(cells, left2, 32);
    diagonal2 = left1;
    left1 = cell(inline.always(costAt(metric, squared, dimension, strip, column, pitch, 16)), left1, left0, diagonal1);
    v128.store(cells, left1, 16);
    diagonal1 = left0;
    left0 = cell(inline.always(costAt(metric, squared, dimension, strip, column, pitch, 0)), left0, up0, diagonal0);
    v128.store(cells, left0);
    diagonal0 = up0;
    column += VECTOR;
    cells += stride;
    above += VALUE;
  } while (above < end);
  storeGroup(state, diagonal0, diagonal1, diagonal2, diagonal3);
  storeGroup(state + GROUP, left0, left1, left2, left3);
}

function sweepByPower(metric: i32, dimension: i32, run: Run): void {
  if (run.squared) inline.always(sweepAs(metric, true, dimension, run));
  else inline.always(sweepAs(metric, false, dimension, run));
}

function sweepByMetric(dimension: i32, run: Run): void {
  if (run.metric === EUCLIDEAN) inline.always(sweepByPower(EUCLIDEAN, dimension, run));
  else if (run.metric === MANHATTAN) inline.always(sweepByPower(MANHATTAN, dimension, run));
  else inline.always(sweepByPower(CHEBYSHEV, dimension, run));
}

export function canFuse(run: Run): bool {
  return run.dimension <= 3 && run.metric <= CITY;
}

export function sweepFused(run: Run): void {
  if (run.dimension === 1 && run.squared) inline.always(sweepAs(EUCLIDEAN, true, 1, run));
  else if (run.dimension === 1) inline.always(sweepAs(MANHATTAN, false, 1, run));
  else if (run.dimension === 2) inline.always(sweepByMetric(2, run));
  else if (run.metric === CITY) inline.always(sweepByPower(CITY, 3, run));
  else inline.always(sweepByMetric(3, run));
}
