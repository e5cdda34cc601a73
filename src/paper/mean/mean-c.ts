// Mean-C and Mean-C-D: the best mean over a sample, or a net, of the input points.
import type { Random } from '../../base/random';
import type { Problem } from '../../fit/problem';
import type { MeanSettings } from '../../options/algorithm-settings';
import { VertexSet } from '../branching/vertex-set';
import { distinctDraws, inputPointsOf } from './input-points';
import type { MeanSearch } from './mean-search';
import { epsilonNet } from './net';

/** ε′ / m. Around each vertex of the optimum, a ball with this share of the input points holds only good stand-ins. */
export function heavyShare({ space, series }: Problem, epsilon: number): number {
  return epsilon / (2 ** (space.power - 1) + epsilon) / space.longestOf(series);
}

export function sampleSize(problem: Problem, { epsilon, delta }: Pick<MeanSettings, 'epsilon' | 'delta'>): number {
  return Math.ceil(Math.log(problem.maxLength / delta) / heavyShare(problem, epsilon));
}

export function sampledVertices(problem: Problem, settings: MeanSettings, random: Random): Float64Array {
  const { points, masses } = inputPointsOf(problem, problem.weights);
  return problem.space.pick(points, distinctDraws(problem, masses, sampleSize(problem, settings), random));
}

export function netVertices(problem: Problem, { epsilon }: MeanSettings): Float64Array {
  return epsilonNet(problem, heavyShare(problem, epsilon));
}

export function includeMeansOver(search: MeanSearch, vertices: Float64Array): void {
  const candidates = new VertexSet(search.data.space, vertices);
  search.offer(candidates.snap(search.hint));
  search.include(candidates);
}
