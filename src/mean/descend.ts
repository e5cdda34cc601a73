import { between, centerOf, type Section } from '../sequence/center';
import type { Dataset, Fit } from './dataset';

/** With q < p, a sequence that the centre fits exactly would take all the weight and hold the centre there. */
const LEAST_COST_SHARE = 1e-4;
const STEP_HALVINGS = 3;
/** A step that gains less than this share of the cost is the last. */
const SETTLED = 1e-4;
/** Gains dwindle, so all the steps to come seldom add up to more than this many times the next. */
const HOPED_STEPS = 4;

/** Weights under which the sum of warping costs has the same slope as the true cost. */
export function memberWeights({ weights, exponent }: Dataset, { members, costs }: Fit): Float64Array {
  const typical = costs.reduce((total, cost) => total + cost, 0) / costs.length;
  return costs.map((cost, position) => {
    const slope = exponent === 1 || typical === 0 ? 1 : Math.max(cost / typical, LEAST_COST_SHARE) ** (exponent - 1);
    return weights[members[position]] * slope;
  });
}

/** The points matched with a vertex. `from` and `to` keep only that part of each range, and always a point of it. */
export function sectionOf(data: Dataset, fit: Fit, weights: Float64Array, vertex: number, from = 0, to = 1): Section {
  const { members, ranges } = fit;
  const { dimension } = data.space;
  const stride = 2 * fit.masses.length;
  const sizeAt = (at: number): number => ranges[at + 1] - ranges[at] + 1;
  let count = 0;
  for (let at = 2 * vertex; at < ranges.length; at += stride)
    count += Math.ceil(to * sizeAt(at)) - Math.floor(from * sizeAt(at));

  const section = { points: new Float64Array(count * dimension), weights: new Float64Array(count) };
  for (let position = 0, at = 2 * vertex, filled = 0; position < members.length; position++, at += stride) {
    const points = data.series[members[position]];
    const end = ranges[at] + Math.ceil(to * sizeAt(at));
    for (let point = ranges[at] + Math.floor(from * sizeAt(at)); point < end; point++, filled++) {
      section.weights[filled] = weights[position];
      for (let channel = 0; channel < dimension; channel++)
        section.points[filled * dimension + channel] = points[point * dimension + channel];
    }
  }
  return section;
}

/** Moves each vertex to the centre of its section: one step of DBA. */
export function recentered(data: Dataset, fit: Fit): Float64Array {
  const { space } = data;
  const { center, pulls, masses } = fit;
  const moved = new Float64Array(center.length);
  if (pulls) {
    for (let at = 0; at < center.length; at++)
      moved[at] = center[at] + pulls[at] / masses[Math.floor(at / space.dimension)];
    return moved;
  }
  const weights = memberWeights(data, fit);
  for (let vertex = 0; vertex < masses.length; vertex++) {
    moved.set(
      centerOf(space, sectionOf(data, fit, weights, vertex), space.slice(center, vertex)),
      vertex * space.dimension,
    );
  }
  return moved;
}

function stepFrom(data: Dataset, fit: Fit): Fit {
  const { space } = data;
  const target = recentered(data, fit);
  let next = data.fit(target, fit.members);
  // Reweighting can overshoot only when q > p.
  const halvings = data.exponent > 1 && (space.isLinear || space.metric === 'haversine') ? STEP_HALVINGS : 0;
  for (let halved = 1; halved <= halvings && next.cost >= fit.cost; halved++) {
    const nearer = new Float64Array(target.length);
    for (let vertex = 0; vertex < fit.masses.length; vertex++) {
      nearer.set(
        between(space, space.slice(fit.center, vertex), space.slice(target, vertex), 0.5 ** halved),
        vertex * space.dimension,
      );
    }
    next = data.fit(nearer, fit.members);
  }
  return next;
}

/** What the next step gains at least, where that is known without taking it. */
function certainGain({ space }: Dataset, { pulls, masses }: Fit): number | undefined {
  return pulls?.reduce((gain, pull, at) => gain + (pull * pull) / masses[Math.floor(at / space.dimension)], 0);
}

/** Takes up to `steps` steps, while they gain and there is hope of a cost below `toBeat`. Never returns a worse fit. */
export function descend(data: Dataset, fit: Fit, steps: number, toBeat: number = Infinity): Fit {
  for (let step = 0, lastGain = Infinity; step < steps && fit.cost > 0 && !data.work.exhausted; step++) {
    const certain = certainGain(data, fit);
    if (certain === 0 || fit.cost - HOPED_STEPS * (certain ?? lastGain) > toBeat) break;
    const next = stepFrom(data, fit);
    lastGain = fit.cost - next.cost;
    if (lastGain > 0) fit = next;
    if (lastGain <= SETTLED * fit.cost) break;
  }
  return fit;
}
