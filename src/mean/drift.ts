import type { Random } from '../random';
import type { Dataset } from './dataset';

/** How often each sequence pulls at the centre, and what share of the way the first of them takes it. */
export interface Schedule {
  readonly passes: number;
  readonly firstRate: number;
}

const LAST_RATE = 0.04;
/** The noise needs some steps to work, and gains nothing from very many, however many sequences there are. */
const VISITS_PER_PASS = { least: 14, most: 64 };

/**
 * Stochastic descent: one sequence after another pulls each vertex towards its matched points. The noise carries the
 * centre out of the shallow minima in which DBA stops. It follows least squares whatever the powers, so its result is
 * only a proposal. Where points cannot be averaged it returns `start`.
 */
export function drift(data: Dataset, start: Float64Array, random: Random, schedule: Schedule): Float64Array {
  const { space, aligner, series, weights } = data;
  if (!space.isLinear || series.length === 1) return start;
  const center = start.slice();
  const length = space.lengthOf(center);
  const ranges = new Int32Array(2 * length);
  const pulls = new Float64Array(center.length);
  const usualMasses = new Float64Array(length);
  const visits = Math.ceil(
    schedule.passes * Math.min(Math.max(series.length, VISITS_PER_PASS.least), VISITS_PER_PASS.most),
  );
  const order = random.sample(series.length, visits);
  const cooling = (LAST_RATE / schedule.firstRate) ** (1 / visits);

  for (let visit = 0, rate = schedule.firstRate; visit < visits; visit++, rate *= cooling) {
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
