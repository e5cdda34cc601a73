import * as v from 'valibot';
import { finiteNumber } from '../snapshot';
import { Tally } from './tally';

/** Gaps within this factor are the same beat. */
const SAME_BEAT = 1.5;

export interface Beat {
  /** The usual seconds between readings while the machine works. 0 while unknown. */
  readonly interval: number;
  /** The sensor does not repeat itself, or only seldom, so its silence means "the same". */
  readonly onChange: boolean;
}

/** Finds out how a sensor reports: by the clock, or when its value changes. */
export class Cadence {
  /** By the time that they fill. */
  private gaps = new Tally(3);
  /** By their number. */
  private workingGaps = new Tally(3);
  /** Readings at rest, less two for each time that it came to rest. */
  private repeats = 0;

  add(seconds: number, wasActive: boolean, isActive: boolean): void {
    this.gaps.add(seconds, seconds);
    if (wasActive && seconds > 0) this.workingGaps.add(seconds, 1);
    if (!isActive) this.repeats += wasActive ? -1 : 1;
  }

  beat(): Beat {
    const usual = this.gaps.quantile(0.5) || 0;
    const interval = this.workingGaps.quantile(0.5) || usual;
    // The lower quartile, so that an outage does not count.
    const filling = this.gaps.quantile(0.25);
    return { interval, onChange: this.repeats <= 0 || filling > SAME_BEAT * interval || interval > SAME_BEAT * usual };
  }

  fade(): void {
    this.gaps.fade();
    this.workingGaps.fade();
    this.repeats /= 2;
  }

  pack(): object {
    return { gaps: this.gaps.pack(), workingGaps: this.workingGaps.pack(), repeats: this.repeats };
  }

  static readonly packed: v.GenericSchema<unknown, Cadence> = v.pipe(
    v.object({ gaps: Tally.packed, workingGaps: Tally.packed, repeats: finiteNumber }),
    v.transform((stored) => Object.assign(new Cadence(), stored)),
  );
}
