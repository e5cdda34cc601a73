import { namesRoute } from '../../input/cells/field-names';
import { metrics } from '../../sequence/metrics';
import type { State } from '../../sequence/sequence';

const metresBetween = metrics.haversine(2);

/** One number for each of a topic's readings: the value, the magnitude of several, or a route's speed in m/s. */
export class Level {
  private fields?: readonly string[];
  private isRoute = false;
  private fix?: { place: Float64Array; time: number; speed: number };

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
    const speed = fix ? (metresBetween(fix.place, 0, place, 0) * 1000) / Math.abs(time - fix.time) : 0;
    this.fix = { place, time, speed };
    return speed;
  }
}
