// The point costs of a run of the pair layout, where no fused loop serves.
import { GROUP, squaredGap, storeGroup, VECTOR } from './lanes';
import { CHEBYSHEV, EUCLIDEAN, finishCosts, GLOBE, MANHATTAN, squaredArcOnGlobe, withTerm } from './measures';
import { Run } from './strip';

/** It takes two steps at a time, as they share loads, so it may fill one more. */
function fillTotals(metric: i32, run: Run, end: i32): void {
  const strip = run.strip,
    stripEnd = strip + run.dimension * GROUP,
    pitch = run.pitch;
  for (let table = run.cells, column = run.column; table < end; table += 2 * GROUP, column += 2 * VECTOR) {
    let now0 = f64x2.splat(0),
      now1 = now0,
      now2 = now0,
      now3 = now0,
      next0 = now0,
      next1 = now0,
      next2 = now0,
      next3 = now0;
    let rows = strip,
      channel = column;
    do {
      const row3 = v128.load(rows, 48),
        at1 = v128.load(channel, 16);
      now3 = inline.always(withTerm(metric, now3, row3, v128.load(channel)));
      next3 = inline.always(withTerm(metric, next3, row3, at1));
      const row2 = v128.load(rows, 32),
        at2 = v128.load(channel, 32);
      now2 = inline.always(withTerm(metric, now2, row2, at1));
      next2 = inline.always(withTerm(metric, next2, row2, at2));
      const row1 = v128.load(rows, 16),
        at3 = v128.load(channel, 48);
      now1 = inline.always(withTerm(metric, now1, row1, at2));
      next1 = inline.always(withTerm(metric, next1, row1, at3));
      const row0 = v128.load(rows);
      now0 = inline.always(withTerm(metric, now0, row0, at3));
      next0 = inline.always(withTerm(metric, next0, row0, v128.load(channel, 64)));
      rows += GROUP;
      channel += pitch;
    } while (rows < stripEnd);
    storeGroup(table, now0, now1, now2, now3);
    storeGroup(table + GROUP, next0, next1, next2, next3);
  }
}

// A function for each metric: as branches of one, the compiler would merge the loops again, and test the metric in them.
function fillSquares(run: Run, end: i32): void {
  inline.always(fillTotals(EUCLIDEAN, run, end));
}

function fillGaps(run: Run, end: i32): void {
  inline.always(fillTotals(MANHATTAN, run, end));
}

function fillWidestGaps(run: Run, end: i32): void {
  inline.always(fillTotals(CHEBYSHEV, run, end));
}

function fillOnGlobe(run: Run, end: i32): void {
  const strip = run.strip,
    pitch = run.pitch;
  for (let table = run.cells, column = run.column; table < end; table += GROUP, column += VECTOR) {
    for (let at = 0; at < GROUP; at += VECTOR) {
      let chord = f64x2.splat(0),
        toAntipode = chord;
      for (let channel = 0; channel < 3; channel++) {
        const row = v128.load(strip + channel * GROUP + at);
        const other = v128.load(column + channel * pitch - at + 3 * VECTOR);
        chord = f64x2.add(chord, squaredGap(row, other));
        toAntipode = f64x2.add(toAntipode, squaredGap(f64x2.neg(row), other));
      }
      const square = squaredArcOnGlobe(chord, toAntipode);
      v128.store(table + at, run.squared ? square : f64x2.sqrt(square));
    }
  }
}

export function fillCosts(run: Run): void {
  const end = run.cells + run.steps * GROUP;
  if (run.metric === GLOBE) return fillOnGlobe(run, end);
  if (run.metric === MANHATTAN) fillGaps(run, end);
  else if (run.metric === CHEBYSHEV) fillWidestGaps(run, end);
  else fillSquares(run, end);
  finishCosts(run.metric, run.squared, run.cells, end);
}
