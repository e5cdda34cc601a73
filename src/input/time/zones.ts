import type { Zone } from 'luxon';
import { luxon } from '../cells/lazy-libraries';
import { memoize } from '../cells/memoize';

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

/** Converts between instants and what a zone's clocks show, both in milliseconds. */
export class WallClock {
  /** The offset around a day, or NaN if it changes then. Asking a named zone takes microseconds. */
  private readonly steadyOffset = memoize((day: number) => {
    const before = this.offsetAt((day - 1) * DAY);
    return before === this.offsetAt((day + 2) * DAY) ? before : NaN;
  });

  constructor(readonly zone: Zone) {}

  offsetAt(instant: number): number {
    return this.zone.offset(instant) * MINUTE;
  }

  /** When the clocks show `shown`: never if they skip it, and twice, in order, if they are put back over it. */
  instantsOf(shown: number): number[] {
    const steady = this.steadyOffset(Math.floor(shown / DAY));
    if (!Number.isNaN(steady)) return [shown - steady];
    const offsets = new Set([this.offsetAt(shown - DAY), this.offsetAt(shown + DAY)]);
    return [...offsets].filter((offset) => this.offsetAt(shown - offset) === offset).map((offset) => shown - offset);
  }
}

/** The system's zone when the name is absent. */
export const wallClockOf = memoize(
  (name: string | undefined) => new WallClock(luxon().Info.normalizeZone(name ?? 'system')),
);
