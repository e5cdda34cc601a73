import { clamp } from '../measuring/quantiles';
import { Line } from './geometry/line';
import { positionOf } from './geometry/position';
import { lowMedian } from './geometry/low-quantile';
import type { Route } from '../route';

/** The share of a route at either end in which a vehicle waits, parks or circles to its stand. */
export const TERMINAL_SHARE = 0.02;

/** The least that counts as a detour: a few streets for a bus, less on a short walk, and more on a long haul. */
export function leastLimit(routeMetres: number): number {
  return Math.max(clamp(0.03 * routeMetres, 50, 120), 0.001 * routeMetres);
}

/** Which of `count` equal stretches of a line lies at `along`. */
export function stretchAt({ metres }: Line, along: number, count: number): number {
  return metres > 0 ? clamp(Math.floor((along / metres) * count), 0, count - 1) : 0;
}

/** A stored route, made ready to look things up in. */
export class Road {
  readonly line: Line;
  /** The limit that holds along most of the way. */
  readonly limit: number;
  /** The usual seconds from the start to each stretch, and to the end. */
  private readonly schedule?: readonly number[];

  constructor(readonly route: Route) {
    this.line = new Line(route.line.map(positionOf));
    this.limit = lowMedian(route.limits);
    let total = 0;
    if (route.seconds) this.schedule = [0, ...route.seconds.map((seconds) => (total += seconds))];
  }

  /** The usual duration of the whole way. */
  get seconds(): number | undefined {
    return this.schedule?.at(-1);
  }

  limitAt(along: number): number {
    const { limits } = this.route;
    return limits[stretchAt(this.line, along, limits.length)];
  }

  /** The usual seconds from the start to `along`; 0 if they are not known. */
  secondsTo(along: number): number {
    const { schedule, line } = this;
    if (!schedule || line.metres === 0) return 0;
    const count = schedule.length - 1;
    const stretch = stretchAt(line, along, count);
    const share = clamp((along / line.metres) * count - stretch, 0, 1);
    return schedule[stretch] + share * (schedule[stretch + 1] - schedule[stretch]);
  }
}
