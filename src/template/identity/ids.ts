import { type Members, pairOf, warpingCost } from '../../kernel';
import type { Space } from '../../sequence/space';
import { sketch } from '../../simplify/sketch';
import type { Template } from '../template';
import { leastCostAssignment } from './assignment';

export interface Shape {
  readonly points: Float64Array;
  readonly template: Template;
}

/** A shape may move by this share of the way to its nearest neighbour, and still be the same shape… */
const NEIGHBOUR_SHARE = 0.5;
/** …or by this share of its own size. */
const SIZE_SHARE = 0.25;

/** The distance for each vertex, so that it compares across lengths. */
function gapBetween(space: Space, a: Float64Array, b: Float64Array): number {
  return space.root(warpingCost(pairOf(space, a, b)) / space.longestOf([a, b]));
}

/** How far a typical sample of the cluster is from its centre. */
function scatterOf(space: Space, { template }: Shape): number {
  return template.distance.mean / space.root(Math.max(template.samples.mean, template.phases.length));
}

function reachOf(space: Space, shape: Shape, all: readonly Shape[]): number {
  const size = gapBetween(space, shape.points, sketch(space, shape.points, 1));
  const gaps = all.filter((other) => other !== shape).map((other) => gapBetween(space, shape.points, other.points));
  return Math.max(
    NEIGHBOUR_SHARE * (gaps.length > 0 ? Math.min(...gaps) : size),
    SIZE_SHARE * size,
    scatterOf(space, shape),
  );
}

/** For each of `current`, the one of `before` that it has drifted from, by a matching of least cost, if any is in reach. */
function forerunners(space: Space, current: readonly Shape[], before: readonly Shape[]): (Shape | undefined)[] {
  const reaches = before.map((shape) => reachOf(space, shape, before));
  const gaps = current.map((shape) =>
    before.map((old, at) => {
      const gap = gapBetween(space, shape.points, old.points);
      return gap <= Math.max(reaches[at], scatterOf(space, shape)) ? gap : undefined;
    }),
  );
  // Staying unmatched costs a little more than the worst pair in reach, so a near pair is not broken up to make two far ones.
  const unmatched = 1.001 * gaps.flat().reduce((most: number, gap) => Math.max(most, gap ?? 0), 0) || 1;
  const costs = gaps.map((row) => [...row.map((gap) => gap ?? 2 * unmatched), ...current.map(() => unmatched)]);
  return leastCostAssignment(costs).map((column) => before[column]);
}

export interface Cluster extends Shape {
  readonly members: Members;
}

/** Gives each cluster its forerunner's id and name, or else a new id as their first sequences come. Lists them by id. */
export function identified(
  space: Space,
  current: readonly Cluster[],
  before: readonly Shape[],
  nextId: number,
): { clusters: (Cluster & { readonly id: number })[]; nextId: number } {
  const inOrder = current.toSorted((a, b) => a.members[0] - b.members[0]);
  const clusters = forerunners(space, inOrder, before).map((forerunner, at) => {
    const { id = nextId++, name } = forerunner?.template ?? {};
    return { ...inOrder[at], id, template: { ...inOrder[at].template, id, ...(name !== undefined && { name }) } };
  });
  return { clusters: clusters.sort((a, b) => a.id - b.id), nextId };
}
