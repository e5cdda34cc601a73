import type { Random } from '../random';
import { copyOf, floats, integers } from '../sequence/scratch';
import type { Dataset } from './dataset';
import { recentered } from './descend';

/** How often each sequence pulls at the centre, and what share of the way the first of them takes it. */
export interface Schedule {
  readonly passes: number;
  readonly firstRate: number;
}

const LAST_RATE = 0.04;
/** The noise needs some steps to work, and gains nothing from very many, however many sequences there are. */
const VISITS_PER_PASS = { least: 10, most: 32 };

/** One sequence after another pulls each vertex towards its matched points, by least squares whatever the powers. */
function driftByPulls(
  data: Dataset,
  start: Float64Array,
  random: Random,
  visits: number,
  firstRate: number,
): Float64Array {
  const { space, aligner, series, weights } = data;
  const center = copyOf(start);
  const length = space.lengthOf(center);
  const ranges = integers(2 * length);
  const pulls = floats(center.length);
  const usualMasses = floats(length);
  const order = random.sample(series.length, visits);
  const cooling = (LAST_RATE / firstRate) ** (1 / visits);

  for (let visit = 0, rate = firstRate; visit < visits; visit++, rate *= cooling) {
    const index = order[visit % order.length];
    aligner.aim(center);
    aligner.trace(index, ranges, 0);
    aligner.addPulls(pulls, weights[index]);
    for (let vertex = 0, at = 0; vertex < length; vertex++) {
      // A fixed step would overshoot where a vertex has many points.
      const mass = weights[index] * (ranges[2 * vertex + 1] - ranges[2 * vertex] + 1);
      usualMasses[vertex] += (visit === 0 ? 1 : rate) * (mass - usualMasses[vertex]);
      const step = rate / usualMasses[vertex];
      for (let channel = 0; channel < space.dimension; channel++, at++) {
        center[at] += step * pulls[at];
        pulls[at] = 0;
      }
    }
    data.work.spend(length * series[index].length);
  }
  return center;
}

/** Where a vertex cannot go part of the way, the same noise comes from steps of DBA on small, growing samples. */
function driftByBatches(
  data: Dataset,
  center: Float64Array,
  random: Random,
  visits: number,
  firstRate: number,
): Float64Array {
  const count = data.series.length;
  for (
    let size = Math.min(Math.ceil(1 / firstRate), count - 1);
    visits > 0 && size < count;
    visits -= size, size *= 2
  ) {
    center = recentered(data, data.fit(center, [...random.sample(count, size)]));
  }
  return center;
}

/** Stochastic descent. The noise carries a centre out of the shallow minima in which DBA stops. It may be worse. */
export function drift(
  data: Dataset,
  start: Float64Array,
  random: Random,
  { passes, firstRate }: Schedule,
): Float64Array {
  const count = data.series.length;
  if (count === 1) return start;
  const visits = Math.ceil(passes * Math.min(Math.max(count, VISITS_PER_PASS.least), VISITS_PER_PASS.most));
  return (data.space.isLinear ? driftByPulls : driftByBatches)(data, start, random, visits, firstRate);
}
