import { average, sum } from '../../base/sum';
import { type Members, pairOf, warpingCost } from '../../kernel';
import type { SpaceSettings } from '../../options/algorithm-settings';
import type { Space } from '../../sequence/space';
import { sketch } from '../../simplify/sketch';
import type { Template } from '../template';
import { leastCostAssignment } from './assignment';
import { comparableShapes, type Past, type Shape } from './previous';

/** A shape may move by this share of the way to its nearest neighbour, and still be the same shape… */
const NEIGHBOUR_SHARE = 0.5;
/** …or by this share of its own size. */
const SIZE_SHARE = 0.25;
/** …or, if it is the only one, by this share of its level. */
const LEVEL_SHARE = 0.1;
/** A programme's length may move by this many of both spreads, or by this share of both lengths. */
const LENGTH = { spreads: 2, share: 0.1 };
/** A shape that was gone has to be this many times nearer than one of the last window. */
const GONE_FACTOR = 2;
const MOST_RETIRED = 16;
const HELD_POINTS = 48;

/** The distance for each vertex, so that it compares across lengths. */
function gapBetween(space: Space, a: Float64Array, b: Float64Array): number {
  return space.root(warpingCost(pairOf(space, a, b)) / space.longestOf([a, b]));
}

/** A shape with each vertex held for its phase's time, so that an inrush counts for as little as it lasts. */
function held(space: Space, shape: Shape): Shape {
  const { phases } = shape.template;
  const whole = sum(phases.map(({ samples }) => samples.mean));
  const length = Math.max(HELD_POINTS, phases.length);
  let passed = 0;
  const vertices = phases.flatMap(({ samples }, vertex) => {
    const from = Math.round(passed);
    return Array<number>(Math.round((passed += (length * samples.mean) / whole || 0)) - from).fill(vertex);
  });
  return vertices.length > 0 ? { ...shape, points: space.pick(shape.points, vertices) } : shape;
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
    // A flat shape has no size but its level.
    space.isLinear && gaps.length === 0
      ? LEVEL_SHARE * Math.sqrt(average(shape.points.map((value) => value * value)))
      : 0,
  );
}

/** From 0 for programmes of one length to 1 for those that are two. A clustering does not go by length, so it gives 0. */
function lengthGap({ template: a }: Shape, { template: b }: Shape): number {
  if (a.version === 1 || b.version === 1) return 0;
  const [one, other] = a.seconds && b.seconds ? [a.seconds, b.seconds] : [a.samples, b.samples];
  const reach = Math.max(LENGTH.spreads * (one.spread + other.spread), LENGTH.share * (one.mean + other.mean));
  return Math.abs(one.mean - other.mean) / reach || 0;
}

/** For each of `current`, the known shape that it has drifted from, by a matching of least cost, if any is in reach. */
function forerunners(
  space: Space,
  current: readonly Shape[],
  last: readonly Shape[],
  gone: readonly Shape[],
): (Shape | undefined)[] {
  const before = [...last, ...gone];
  const reaches = before.map((shape) => reachOf(space, shape, last.includes(shape) ? last : before));
  const gaps = current.map((shape) =>
    before.map((old, at) => {
      const [gap, length] = [gapBetween(space, shape.points, old.points), lengthGap(shape, old)];
      const reach = Math.max(reaches[at], scatterOf(space, shape));
      return gap <= reach && length <= 1 ? (gap + length * reach) * (at < last.length ? 1 : GONE_FACTOR) : undefined;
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

/** What a clustering says about its ids. */
export interface Identity {
  /** For each centre, its id. */
  ids: number[];
  /** Ids that `previous` had no centre for: those of new shapes, and of shapes that are back. */
  appeared: number[];
  /** Ids of `previous` that are gone. */
  disappeared: number[];
  /** The id that the next new shape will get. */
  nextId: number;
  /** The shapes that were gone most recently. One that returns gets its id back. */
  retired: Template[];
}

/** Only a shape's points and figures are needed to know it again. */
function withoutExamples(template: Template): Template {
  const slim = { ...template };
  delete slim.norms;
  delete slim.examples;
  return slim;
}

/** Gives each cluster its forerunner's id and name, or else a new id as their first sequences come. Lists them by id. */
export function identified(
  space: Space,
  current: readonly Cluster[],
  past: Past,
  settings: SpaceSettings,
): Identity & { clusters: Cluster[] } {
  let { nextId } = past;
  const [last, gone] = [past.templates, past.retired].map((templates) =>
    comparableShapes(templates, space, settings).map((shape) => held(space, shape)),
  );
  const inOrder = current.toSorted((a, b) => a.members[0] - b.members[0]);
  const clusters = forerunners(
    space,
    inOrder.map((shape) => held(space, shape)),
    last,
    gone,
  ).map((forerunner, at) => {
    const { id = nextId++, name } = forerunner?.template ?? {};
    return { ...inOrder[at], id, template: { ...inOrder[at].template, id, ...(name !== undefined && { name }) } };
  });
  const ids = clusters.sort((a, b) => a.id - b.id).map(({ id }) => id);
  const absent = [...past.templates, ...past.retired].filter(({ id = 0 }) => !ids.includes(id));
  return {
    clusters,
    ids,
    appeared: ids.filter((id) => !past.ids.includes(id)),
    disappeared: past.ids.filter((id) => !ids.includes(id)),
    nextId,
    retired: absent.slice(0, MOST_RETIRED).map(withoutExamples),
  };
}
