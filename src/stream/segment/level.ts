import { namesRoute } from '../../input/cells/field-names';
import { metrics } from '../../sequence/metrics';
import type { State } from '../../sequence/sequence';

const metresBetween = metrics.haversine(2);
/** Over this long, a standing receiver's jitter comes to less than a slow walk. */
const BASELINE_MS = 60_000;

interface Fix {
  readonly place: Float64Array;
  readonly time: number;
}

/** One number for each of a topic's readings: the value, the magnitude of several, or a route's speed in m/s. */
export class Level {
  private fields?: readonly string[];
  private isRoute = false;
  private fix?: Fix & { readonly speed: number };
  /** One to two baselines ago, and the fix that will take its place. */
  private anchors?: [Fix, Fix];

  /** With `netSpeed`, a route is only as fast as it gets away from where it was a minute or two ago. */
  constructor(private readonly netSpeed: boolean) {}

  /** NaN for a state, and for a reading with a gap. */
  of(values: readonly State[], fields: readonly string[] | undefined, time: number): number {
    if (values.length === 0 || !values.every(Number.isFinite)) return NaN;
    const numbers = values as readonly number[];
    if (numbers.length === 1) return numbers[0];
    if (fields !== this.fields) [this.fields, this.isRoute] = [fields, namesRoute(fields ?? [])];
    return this.isRoute
      ? this.speedTo(Float64Array.from(numbers), time)
      : Math.sqrt(numbers.reduce((sum, value) => sum + value * value, 0));
  }

  private speedTo(place: Float64Array, time: number): number {
    const { fix } = this;
    if (fix?.time === time) return fix.speed;
    const own = fix ? (metresBetween(fix.place, 0, place, 0) * 1000) / Math.abs(time - fix.time) : 0;
    const speed = this.netSpeed ? Math.min(own, this.speedFromAnchor({ place, time })) : own;
    this.fix = { place, time, speed };
    return speed;
  }

  private speedFromAnchor(fix: Fix): number {
    const [, next] = (this.anchors ??= [fix, fix]);
    if (Math.abs(fix.time - next.time) >= BASELINE_MS) this.anchors = [next, fix];
    const [{ place, time }] = this.anchors;
    return (metresBetween(place, 0, fix.place, 0) * 1000) / Math.max(Math.abs(fix.time - time), BASELINE_MS);
  }
}
