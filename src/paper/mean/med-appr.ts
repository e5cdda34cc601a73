// Med-Appr: the best median over grids around a few sampled sequences, at every scale that the optimum could have.
import type { Random } from '../../base/random';
import { sum } from '../../base/sum';
import type { Dataset } from '../../fit/dataset';
import type { Problem } from '../../fit/problem';
import type { MeanSettings } from '../../options/algorithm-settings';
import { cut } from '../../simplify/cut';
import { type Grid, GridBlock, hasAtMost, snapToGrid } from '../branching/grid';
import { distinctDraws } from './input-points';
import type { MeanSearch } from './mean-search';

/** The paper's m. Its proofs take ℓ ≤ m, and hold for any upper bound on the lengths. */
export function lengthBound({ space, series, maxLength }: Problem): number {
  return Math.max(space.longestOf(series), maxLength);
}

/** The paper's (2, ℓ)-simplification of one input sequence. */
export function paperSimplification({ space, series, maxLength, work }: Problem, index: number): Float64Array {
  work.spend(space.lengthOf(series[index]) * series[index].length * (maxLength + 4));
  return cut(space, series[index], maxLength, 'input').vertices;
}

export interface GridCandidates {
  readonly grids: Grid[];
  /** The simplification whose cost is the paper's R. */
  readonly rough: Float64Array;
}

export function gridCandidates(data: Dataset, { epsilon, delta }: MeanSettings, random: Random): GridCandidates {
  const { space, series, weights, maxLength, work } = data;
  const { dimension, power } = space;
  const sample = distinctDraws(data, weights, Math.ceil(Math.log2(2 / delta)), random);
  const simplifications = sample.map((index) => paperSimplification(data, index));
  const costs = simplifications.map((center) => data.total(data.warpingCosts(center)));
  const roughCost = Math.min(...costs);
  const rough = simplifications[costs.indexOf(roughCost)];
  if (roughCost === 0) return { grids: [], rough };

  const m = lengthBound(data);
  const mass = sum(weights);
  const beta = 2 * ((68 * space.root(m)) / epsilon + 5) ** dimension;
  const grids: Grid[] = [];
  for (let halvings = 0; halvings <= Math.ceil(3 + Math.log2(m * maxLength) / power); halvings++) {
    const scale = roughCost / 2 ** halvings / mass;
    const width = (epsilon * scale) / (space.root(2 * m) * Math.sqrt(dimension));
    grids.push(...sample.map((index) => ({ space, width, radius: 4 * scale, around: series[index] })));
  }
  return { grids: grids.filter((grid) => hasAtMost(grid, maxLength * beta, work)), rough };
}

export function includeGrids(search: MeanSearch, { grids, rough }: GridCandidates): void {
  if (grids.length === 0) search.offer(rough);
  for (const grid of grids) {
    const snapped = snapToGrid(grid, search.hint);
    if (snapped) search.offer(snapped);
    search.include(GridBlock.whole(grid));
  }
}
