import type { Random } from '../../base/random';
import { copyOf, floats, integers } from '../../base/scratch';
import type { Dataset } from '../../fit/dataset';
import { addPulls } from '../../fit/pulls';
import type { Drift } from '../../kernel';
import { recentered } from './descend';

/** How often each sequence pulls at the centre, and what share of the way the first of them takes it. */
export interface Schedule {
  readonly passes: number;
  readonly firstRate: number;
}

const LAST_RATE = 0.06;
/** The noise needs some steps to work, and gains nothing from very many, however many sequences there are. */
const VISITS_PER_PASS = { least: 8, most: 32 };

function pullInTurn(data: Dataset, center: Float64Array, { order, width, firstRate, cooling }: Drift): void {
  const { space, aligner, weights } = data;
  const length = space.lengthOf(center);
  const batch = { members: order, costs: floats(width), ranges: integers(2 * length * width) };
  const { ranges } = batch;
  const pulls = floats(center.length);
  const usualMasses = floats(length);
  for (let visit = 0, rate = firstRate; visit < order.length; visit++, rate *= cooling) {
    const position = visit % width;
    if (position === 0) {
      batch.members = order.slice(visit, visit + width);
      aligner.trace(center, batch);
    }
    addPulls(data, center, batch, position, pulls);
    for (let vertex = 0, at = 0, range = 2 * length * position; vertex < length; vertex++, range += 2) {
      // A fixed step would overshoot where a vertex has many points.
      const mass = weights[order[visit]] * (ranges[range + 1] - ranges[range] + 1);
      usualMasses[vertex] += (visit === 0 ? 1 : rate) * (mass - usualMasses[vertex]);
      const step = rate / usualMasses[vertex];
      for (let channel = 0; channel < space.dimension; channel++, at++) {
        center[at] += step * pulls[at];
        pulls[at] = 0;
      }
    }
  }
}

/** One sequence after another pulls each vertex towards its matched points, by least squares whatever the powers. */
function driftByPulls(
  data: Dataset,
  start: Float64Array,
  random: Random,
  visits: number,
  firstRate: number,
): Float64Array {
  const { aligner, series } = data;
  // A warping that is a few steps old serves nearly as well as a fresh one.
  const width = Math.min(aligner.width, series.length);
  const drawn = random.sample(series.length, Math.ceil(visits / width) * width);
  const order: number[] = [];
  let values = 0;
  while (order.length < visits || order.length % width > 0) {
    const index = drawn[order.length % drawn.length];
    order.push(index);
    values += series[index].length;
  }
  const center = copyOf(start);
  const plan = { order, width, firstRate, cooling: (LAST_RATE / firstRate) ** (1 / order.length) };
  if (aligner.steps) aligner.steps.drift(center, plan);
  else pullInTurn(data, center, plan);
  data.work.spend(data.space.lengthOf(center) * values);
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
