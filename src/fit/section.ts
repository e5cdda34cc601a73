// A vertex's section is the points that all sequences match with it.
import { floats, floatsFrom } from '../base/scratch';
import { sum } from '../base/sum';
import type { Ranges } from '../kernel';
import { centerOf } from '../sequence/best-vertex';
import type { Dataset, Fit } from './dataset';

/** With q < p, a sequence that the centre fits exactly would take all the weight and hold the centre there. */
const LEAST_COST_SHARE = 1e-4;

/** Weights under which the sum of warping costs has the same slope as the true cost. */
export function memberWeights({ weights, exponent }: Dataset, { members, costs }: Fit): Float64Array {
  const typical = sum(costs) / costs.length;
  return floatsFrom(costs.length, (position) => {
    const slope =
      exponent === 1 || typical === 0 ? 1 : Math.max(costs[position] / typical, LEAST_COST_SHARE) ** (exponent - 1);
    return weights[members[position]] * slope;
  });
}

const pointAlong = (ranges: Ranges, at: number, share: number): number =>
  ranges[at] + share * (ranges[at + 1] - ranges[at] + 1);
const partStart = (ranges: Ranges, at: number, share: number): number => pointAlong(ranges, at, share) | 0;
const partEnd = (ranges: Ranges, at: number, share: number): number => Math.ceil(pointAlong(ranges, at, share)) | 0;

/** As `sectionCenter`, without gathering the points first. */
function sectionAverage(
  data: Dataset,
  fit: Fit,
  weights: Float64Array,
  vertex: number,
  from: number,
  to: number,
): Float64Array {
  const { dimension } = data.space;
  const { members, ranges } = fit;
  const average = floats(dimension);
  for (let channel = 0; channel < dimension; channel++) {
    const origin = data.series[members[0]][ranges[2 * vertex] * dimension + channel];
    let sum = 0;
    let mass = 0;
    for (let position = 0, at = 2 * vertex; position < members.length; position++, at += 2 * fit.masses.length) {
      const points = data.series[members[position]];
      const first = partStart(ranges, at, from);
      const end = partEnd(ranges, at, to);
      let own = 0;
      for (let point = first; point < end; point++) own += points[point * dimension + channel] - origin;
      sum += weights[position] * own;
      mass += weights[position] * (end - first);
    }
    average[channel] = origin + sum / mass;
  }
  return average;
}

/** The best vertex for a section, or for the part of each range between the shares `from` and `to`, rounded outwards. */
export function sectionCenter(
  data: Dataset,
  fit: Fit,
  weights: Float64Array,
  vertex: number,
  from: number,
  to: number,
): Float64Array {
  const { space, series } = data;
  if (space.isLeastSquares) return sectionAverage(data, fit, weights, vertex, from, to);
  const { members, ranges } = fit;
  const { dimension } = space;
  const stride = 2 * fit.masses.length;
  let most = 0;
  for (let at = 2 * vertex; at < ranges.length; at += stride) most += ranges[at + 1] - ranges[at] + 1;

  const room = floats(most * (dimension + 1));
  let count = 0;
  for (let position = 0, at = 2 * vertex; position < members.length; position++, at += stride) {
    const points = series[members[position]];
    const first = partStart(ranges, at, from);
    const end = partEnd(ranges, at, to);
    for (let value = first * dimension, filled = most + count * dimension; value < end * dimension;)
      room[filled++] = points[value++];
    for (let point = first; point < end; point++) room[count++] = weights[position];
  }
  const section = { weights: room.subarray(0, count), points: room.subarray(most, most + count * dimension) };
  return centerOf(space, section, space.slice(fit.center, vertex));
}
