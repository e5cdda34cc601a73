import { floats, floatsFrom } from '../../base/scratch';
import { LANES } from '../contracts/lanes';
import type { VertexChoice, VertexTable } from '../contracts/tables';
import { type Kernel, VALUE_BYTES, WORD_BYTES } from './instance';
import { LINEAR_METRICS } from './measure';

const MOST_FACTORS = 16;

/** Twice as fast as `**`, and off by far less than the margin that bounds leave for rounding. */
function raiseAll(values: Float64Array, first: number, count: number, power: number): void {
  for (let at = first; at < first + count; at++) values[at] = Math.exp(power * Math.log(values[at]));
}

/** Gives a function that writes one point's costs at `costsAt`, padded to `padded` values. */
function costWriter(
  kernel: Kernel,
  { space, points, candidates }: VertexChoice,
  padded: number,
  costsAt: number,
): (index: number) => void {
  const { dimension, power } = space;
  const count = space.lengthOf(candidates);
  // On a line they are all the same, and this one takes no root.
  const metric = LINEAR_METRICS.indexOf(space.isLinear && dimension === 1 ? 'manhattan' : space.metric);
  if (metric < 0) {
    const fillRow = space.costRows(points, candidates);
    const row = floats(padded).fill(Infinity);
    return (index) => {
      fillRow(index, row, 0, count - 1);
      kernel.write(row, costsAt);
    };
  }
  const byChannel = (at: number): number =>
    at % padded < count ? candidates[(at % padded) * dimension + Math.floor(at / padded)] : Infinity;
  const [pointsAt, othersAt] = [kernel.push(points), kernel.push(floatsFrom(padded * dimension, byChannel))];
  const factors = Number.isInteger(power) && power <= MOST_FACTORS ? power : 1;
  return (index) => {
    const point = pointsAt + index * dimension * VALUE_BYTES;
    kernel.run.fillPointCosts(point, dimension, othersAt, padded * VALUE_BYTES, metric, factors, costsAt);
    if (factors !== power) raiseAll(kernel.values, costsAt / VALUE_BYTES, count, power);
  };
}

export function simdTable(kernel: Kernel, choice: VertexChoice): VertexTable {
  const { space, points, candidates, maxRanges, ceiling } = choice;
  const length = space.lengthOf(points);
  const groups = Math.ceil(space.lengthOf(candidates) / LANES);
  const at = (ranges: number, end: number): number => end * (maxRanges + 1) + ranges;
  const costsAt = kernel.allocate(groups * LANES * VALUE_BYTES);
  const writeCosts = costWriter(kernel, choice, groups * LANES, costsAt);
  const runs = kernel.allocate(maxRanges * groups * LANES * VALUE_BYTES);
  kernel.values.fill(Infinity, runs / VALUE_BYTES, kernel.top / VALUE_BYTES);
  const spans = kernel.pushZeros(2 * maxRanges * WORD_BYTES);
  const table = kernel.pushZeros(at(0, length + 1) * VALUE_BYTES);
  const vertices = ceiling === undefined ? kernel.pushZeros(at(0, length + 1) * WORD_BYTES) : 0;
  const workspace = kernel.allocate(2 * (groups + 1) * VALUE_BYTES);
  for (let end = 1; end <= length; end++) {
    writeCosts(end - 1);
    const [prefix, last] = [table + at(0, end) * VALUE_BYTES, vertices && vertices + at(0, end) * WORD_BYTES];
    kernel.run.extendLayers(costsAt, groups, maxRanges, ceiling ?? Infinity, runs, spans, prefix, last, workspace);
  }
  return {
    costs: (ranges, end) => kernel.values[table / VALUE_BYTES + at(ranges, end)],
    lastVertex: (ranges, end) => kernel.integers[vertices / WORD_BYTES + at(ranges, end)],
  };
}
