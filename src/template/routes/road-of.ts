import { sum } from '../../base/sum';
import type { Template } from '../template';
import { leastLimit, Road, stretchAt } from './road';
import { evenly, Line, locate } from './geometry/line';
import { farthestSoFar, placeAlong } from './geometry/placer';
import { apart, between, latLonOf, type Position, positionOf } from './geometry/position';
import type { Route } from '../route';

const STRETCHES = 100;
/** A detour is this many times farther off the line than a phase's fixes usually are from its point. */
const MARGIN = 2;

/** A mean's point lies in the middle of its fixes, which reach about twice their average distance beyond it. */
function beyond(end: Position, inner: Position, deviation: number): Position {
  const gap = apart(inner, end);
  return gap > 0 ? between(inner, end, 1 + Math.min((2 * deviation) / gap, 1)) : end;
}

/** Where each phase starts, and the last one ends: midway between the places of their points. */
function bordersBetween(alongs: readonly number[], metres: number): number[] {
  return [0, ...alongs.slice(1).map((along, index) => (alongs[index] + along) / 2), metres];
}

/** What can be told of a route from a plain mean's points and phases. */
function routeFromPhases({ points, phases, seconds, samples }: Template): Route {
  const vertices = (points as number[][]).map(positionOf);
  const [first, last] = [phases[0], phases[phases.length - 1]];
  const line = new Line([
    beyond(vertices[0], vertices.at(1) ?? vertices[0], first.deviation.mean),
    ...vertices,
    beyond(vertices[vertices.length - 1], vertices.at(-2) ?? vertices[0], last.deviation.mean),
  ]);
  const borders = bordersBetween(line.alongs.slice(1, -1), line.metres);

  const limits = new Array<number>(STRETCHES).fill(leastLimit(line.metres));
  phases.forEach(({ deviation: { mean, spread } }, phase) => {
    const [from, to] = [phase, phase + 2].map((vertex) => stretchAt(line, line.alongs[vertex], STRETCHES));
    for (let stretch = from; stretch <= to; stretch++)
      limits[stretch] = Math.max(limits[stretch], MARGIN * (mean + spread));
  });

  const spans = phases.map((phase) => phase.seconds?.mean ?? 0);
  const passed = locate(borders, evenly(0, line.metres, STRETCHES)).map(
    ({ before, after, share }) => sum(spans.slice(0, before)) + (after > before ? share * spans[before] : 0),
  );
  return {
    line: line.vertices.map(latLonOf),
    limits,
    seconds: seconds && passed.slice(1).map((moment, stretch) => moment - passed[stretch]),
    paceSpread: seconds?.mean ? seconds.spread / seconds.mean : 0,
    step: line.metres / Math.max(samples.mean - 1, 1),
  };
}

export const isRoute = ({ options }: Template): boolean => options.metric === 'haversine';

export const roadOf = (template: Template): Road => new Road(template.route ?? routeFromPhases(template));

/** The metres along a road at which each phase starts, and the last one ends. */
export function phaseBordersOf({ line, limit }: Road, points: Template['points']): number[] {
  const feet = placeAlong(line, (points as number[][]).map(positionOf), limit);
  return bordersBetween(farthestSoFar(feet), line.metres);
}

export function phaseOn(borders: readonly number[], along: number): number {
  return Math.max(
    borders.findLastIndex((border, phase) => border < along && phase < borders.length - 1),
    0,
  );
}
