// The point costs of a run of the pair layout, where no fused loop serves.
import { GROUP, squaredGap, storeGroup, VECTOR } from './lanes';
import { CHEBYSHEV, EUCLIDEAN, finishCosts, GLOBE, MANHATTAN, squaredArcOnGlobe, term, withTerm } from './measures';
import { Run } from './strip';

function fillTotals(metric: i32, run: Run, end: i32): void {
  const strip = run.strip,
    stripEnd = strip + run.dimension * GROUP,
    pitch = run.pitch;
  for (let table = run.cells, column = run.column; table < end; table += GROUP, column += VECTOR) {
    let total0 = inline.always(term(metric, v128.load(strip), v128.load(column, 48))),
      total1 = inline.always(term(metric, v128.load(strip, 16), v128.load(column, 32))),
      total2 = inline.always(term(metric, v128.load(strip, 32), v128.load(column, 16))),
      total3 = inline.always(term(metric, v128.load(strip, 48), v128.load(column)));
    for (let rows = strip + GROUP, channel = column + pitch; rows < stripEnd; rows += GROUP, channel += pitch) {
      total0 = inline.always(withTerm(metric, total0, v128.load(rows), v128.load(channel, 48)));
      total1 = inline.always(withTerm(metric, total1, v128.load(rows, 16), v128.load(channel, 32)));
      total2 = inline.always(withTerm(metric, total2, v128.load(rows, 32), v128.load(channel, 16)));
      total3 = inline.always(withTerm(metric, total3, v128.load(rows, 48), v128.load(channel)));
    }
    storeGroup(table, total0, total1, total2, total3);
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
