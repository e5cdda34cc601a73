import { type Road, TERMINAL_SHARE } from '../road';
import { LATE_START, Placer } from '../geometry/placer';
import { apart } from '../geometry/position';
import type { Fix } from '../trips/fix-filter';
import { Detours } from './detours';
import { Pace, type Timing } from './pace';

/** A trip is placed anew once it has moved this share of the scale. Shorter steps have no direction to speak of. */
const STRIDE = 0.25;

/** The longest way that a trip went against its route's direction. */
export interface Retreat {
  readonly metres: number;
  readonly first: Fix;
  readonly last: Fix;
}

/** Holds a trip against one route, fix by fix, in constant memory. */
export class Tracker {
  private readonly placer: Placer;
  private readonly pace: Pace;
  private placed?: Fix;
  private lastForward?: Fix;
  private travelledOn = 0;
  private offsets = 0;
  private count = 0;
  readonly detours: Detours;
  retreat?: Retreat;
  startedOn = false;
  travelled = 0;
  /** Metres along the route. */
  along = 0;

  /** Trackers whose costs are compared must share their `scale`. */
  constructor(
    readonly road: Road,
    private readonly scale: number,
    readonly sensitivity: number,
  ) {
    this.placer = new Placer(road.line, scale);
    this.pace = new Pace(road);
    this.detours = new Detours(road, sensitivity);
  }

  add(fix: Fix): void {
    const { placer, detours, road } = this;
    const moved = this.placed ? apart(this.placed, fix) : 0;
    const strides = !this.placed || moved >= STRIDE * this.scale;
    const { foot, retreat } = strides || !placer.best ? placer.add(fix) : placer.best;
    const hadArrived = this.along >= (1 - TERMINAL_SHARE) * road.line.metres;
    this.along = strides ? foot.along : road.line.footOn(foot.segment, fix).along;
    this.pace.add(fix, hadArrived);
    this.offsets += detours.add(fix, foot.segment);
    if (this.count++ === 0) this.startedOn = !detours.isOff;
    if (!strides) return;

    this.placed = fix;
    this.travelled += moved;
    if (!detours.isOff) this.travelledOn += moved;
    if (retreat === 0 || !this.lastForward) this.lastForward = fix;
    if (retreat > (this.retreat?.metres ?? 0)) this.retreat = { metres: retreat, first: this.lastForward, last: fix };
  }

  /** The lower, the likelier it is that the trip is on this route. */
  get cost(): number {
    return this.placer.best?.cost ?? 0;
  }

  /** Without what it costs to have started in the middle of the route. */
  get misfit(): number {
    return this.cost - LATE_START * (this.placer.best?.origin ?? 0);
  }

  get progress(): number {
    return Math.min(this.along / this.road.line.metres, 1) || 0;
  }

  /** The share of the way so far that lay on the route. */
  get shareOn(): number {
    return this.travelled > 0 ? this.travelledOn / this.travelled : Number(!this.detours.isOff);
  }

  get averageOffset(): number {
    return this.offsets / Math.max(this.count, 1);
  }

  get timing(): Timing | undefined {
    return this.pace.timing(this.placer.best?.origin ?? 0, this.along);
  }

  get secondsLeft(): number | null {
    return this.pace.secondsLeft(this.placer.best?.origin ?? 0, this.along);
  }
}
