import { floats, floatsFrom } from '../../base/scratch';
import { withDataset } from '../../fit/dataset';
import { descend } from '../../search/mean/descend';
import { Space } from '../../sequence/space';
import type { Stretch } from '../measuring/outline';
import type { Group } from './grouping';
import type { History } from './history';

const SETTLING_STEPS = 8;

/** A cycle with each stretch at its level throughout. */
const flattened = (stretches: readonly Stretch[]): Float64Array =>
  Float64Array.from(
    stretches.flatMap(({ from, to, level }) =>
      Array<number[]>(to - from)
        .fill(level)
        .flat(),
    ),
  );

/**
 * The length-restricted mean of a programme's cycles, by the user's metric and power, with a vertex for each phase.
 * The cycles are flattened first: else the vertices of quiet phases would be drawn off to flicker and slopes.
 */
export function usualMean(
  { lens, settings, options, work }: History,
  group: Group,
  stretches: readonly Stretch[][],
): Float64Array {
  const { width } = lens;
  const maxLength = stretches[0].length;
  const weights = floatsFrom(group.length, (at) => settings.weights?.[group[at].index] ?? 1);
  const start = floats(maxLength * width);
  let mass = 0;
  stretches.forEach((own, at) => {
    const share = weights[at] / (mass += weights[at]);
    own.flatMap(({ level }) => level).forEach((level, value) => (start[value] += share * (level - start[value])));
  });
  if (lens.states) return start;

  // Each channel counts by its own size, or the one with the largest numbers would undo the phases of the others.
  const unitOf = (at: number): number => 2 ** Math.round(Math.log2(lens.scales[at % width].size));
  const scaled = (values: Float64Array): Float64Array => values.map((value, at) => value / unitOf(at));
  const metric = options.metric === 'manhattan' || options.metric === 'chebyshev' ? options.metric : 'euclidean';
  const space = new Space(metric, width, options.power);
  const problem = {
    space,
    series: stretches.map((own) => scaled(flattened(own))),
    weights,
    exponent: 1,
    maxLength,
    work,
  };
  const { center } = withDataset(problem, (data) => descend(data, data.fit(scaled(start)), SETTLING_STEPS), maxLength);
  return center.map((value, at) => value * unitOf(at));
}
