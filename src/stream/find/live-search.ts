// Gives the hits that `find` gives for the whole stream, each as soon as no better overlapping one can come.
//
// SPRING as published loses hits that lie close: one that a better neighbour overlaps by a single reading, or whose
// warping a hit just before it had displaced. So once a hit is certain, the readings on either side of it are searched again.
import { costWithin } from '../../distance/distance';
import type { Hit } from '../../find/hit';
import type { Space } from '../../sequence/space';
import { Spring } from './spring';

export interface LiveSettings {
  readonly maxDistance: number;
  /** The most readings in a hit. */
  readonly longest: number;
}

/** The stream's readings, by their numbers. */
export interface Readings {
  /** The number that the next one will get. */
  readonly end: number;
  /** The first number from `index` on at which the stream was cut. No hit reaches across a cut. */
  cutFrom(index: number): number;
}

interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly cost: number;
}

export class LiveSearch {
  /** The distance of the nearest stretch since the last hit. */
  nearest = Infinity;
  private readonly spring: Spring;
  private readonly maxCost: number;
  /** The next reading to take, and the one with which the spring began. */
  private next: number;
  private origin: number;
  /** Of the stretches within `maxDistance` since `origin`: the one that ended first, and the best. */
  private open?: { readonly first: Stretch; best: Stretch };
  /** Hits that wait for the readings before them to be searched, the earliest last. */
  private readonly certain: Stretch[] = [];

  constructor(
    private readonly space: Space,
    pattern: Float64Array,
    readonly settings: LiveSettings,
    from: number,
  ) {
    this.spring = new Spring(space, pattern, settings.longest);
    this.maxCost = Math.min(costWithin(space, settings.maxDistance), Number.MAX_VALUE);
    this.next = this.origin = from;
  }

  /** No reading before this one can be in a hit. A new search that begins here goes on as this one would. */
  get needsFrom(): number {
    return Math.min(this.open?.first.start ?? this.next, this.spring.earliestWithin(this.maxCost));
  }

  /** Does one reading's work, and says whether there was any. */
  step(readings: Readings, pointAt: (index: number) => Float64Array, onHit: (hit: Hit) => void): boolean {
    const { next, certain } = this;
    const waiting = certain.at(-1);
    if (next < (waiting?.start ?? readings.cutFrom(this.origin + 1))) {
      if (next === readings.end) return false;
      this.take(pointAt(next));
    } else if (this.open) this.decide(this.open);
    else if (waiting) {
      certain.pop();
      this.restartAt(waiting.end);
      this.nearest = Infinity;
      const distance = this.space.root(waiting.cost);
      if (distance <= this.settings.maxDistance) onHit({ start: waiting.start, end: waiting.end, distance });
    } else this.restartAt(next);
    return true;
  }

  private take(point: Float64Array): void {
    const { spring } = this;
    spring.advance(point, this.next++);
    const { cost, start } = spring;
    this.nearest = Math.min(this.nearest, this.space.root(cost));
    // A stretch that begins after the best one has ended is left for when that has been sent.
    if (this.open ? cost < this.open.best.cost && start < this.open.best.end : cost <= this.maxCost) {
      const best = { start, end: this.next, cost };
      this.open = { first: this.open?.first ?? best, best };
    }
    const { open } = this;
    if (!open) return;
    // Ever better stretches, each overlapping the last, must not fill the memory.
    const isOverdue = this.next - open.first.start >= 2 * this.settings.longest;
    if (isOverdue || !spring.couldBeat(open.best.cost, open.best.end)) this.decide(open);
  }

  private decide({ first, best }: { first: Stretch; best: Stretch }): void {
    this.certain.push(best);
    this.restartAt(first.end <= best.start ? first.start : best.start);
  }

  private restartAt(index: number): void {
    this.spring.clear();
    this.open = undefined;
    this.next = this.origin = index;
  }
}
