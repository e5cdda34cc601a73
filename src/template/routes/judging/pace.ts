import { clamp } from '../../measuring/quantiles';
import { type Road, TERMINAL_SHARE } from '../road';
import { apart } from '../geometry/position';
import type { Fix } from '../trips/fix-filter';

/** The seconds that a trip took since it set off, and those that the same stretch usually takes. */
export interface Timing {
  readonly seconds: number;
  readonly usual: number;
  /** Their ratio, drawn towards 1 while the trip is young: one red light says little about the rest. */
  readonly slowness: number;
  /** Epoch milliseconds. */
  readonly from: number;
  readonly to: number;
}

/** Trips that were alike by chance must not make a later one look odd. */
export const LEAST_PACE_SPREAD = 0.15;
/** Beyond this many spreads a delay is a hold-up or a break, which does not go on for the rest of the way. */
const LASTING_SPREADS = 2;

/** Times a trip against its route. The wait before it sets off does not count. */
export class Pace {
  private first?: Fix;
  private departure?: { readonly time: number; readonly metres: number };
  private now?: number;

  constructor(private readonly road: Road) {}

  /** `hasArrived` stops the clock, so that standing at the destination is no delay. */
  add(fix: Fix, hasArrived: boolean): void {
    const { line, limit } = this.road;
    this.first ??= fix;
    if (fix.time === undefined) return;
    if (!hasArrived || this.now === undefined) this.now = fix.time;
    if (this.departure) return;
    const metres = apart(this.first, fix);
    if (metres > Math.max(TERMINAL_SHARE * line.metres, limit / 2)) this.departure = { time: fix.time, metres };
  }

  /** For a trip that has come from `origin` to `along`. Absent without times, and before it sets off. */
  timing(origin: number, along: number): Timing | undefined {
    const { road, departure, now } = this;
    if (!departure || now === undefined || !road.seconds) return undefined;
    const seconds = Math.max(now - departure.time, 0) / 1000;
    const usual = Math.max(road.secondsTo(along) - road.secondsTo(origin + departure.metres), 0);
    const slowness = (seconds + road.seconds / 2) / (usual + road.seconds / 2);
    return { seconds, usual, slowness, from: departure.time, to: now };
  }

  secondsLeft(origin: number, along: number): number | null {
    const { road } = this;
    if (road.seconds === undefined) return null;
    const most = Math.exp(LASTING_SPREADS * Math.max(road.route.paceSpread, LEAST_PACE_SPREAD));
    const slowness = clamp(this.timing(origin, along)?.slowness ?? 1, 1 / most, most);
    return Math.max(road.seconds - road.secondsTo(along), 0) * slowness;
  }
}
