// Whether what lies between standby and the top is part of the work, as a pump is, or beside it, as a lamp is.
import * as v from 'valibot';
import { finiteNumber } from '../snapshot';
import { quantileBy } from './bursts';

const RUNS = { least: 3, kept: 15 };
/** What was timed against a top that is this many times off says nothing now. */
const OTHER_TOP = 3;
/** Low work is a phase if it usually lasts this long. If it is not faint, this share of the high work will do. */
const PHASE = { seconds: 120, share: 0.1 };

const storedLowWork = v.object({
  top: finiteNumber,
  lowSeconds: v.array(finiteNumber),
  highSeconds: v.array(finiteNumber),
  run: v.object({ low: finiteNumber, high: finiteNumber, rest: finiteNumber }),
});

const medianOf = (values: readonly number[]): number => quantileBy(values, 0.5, (value) => value);

/** Times the low and the high work in the latest runs that reached the top. */
export class LowWork {
  private top = 0;
  private lowSeconds: number[] = [];
  private highSeconds: number[] = [];
  private run = { low: 0, high: 0, rest: 0 };

  add(height: 'rest' | 'low' | 'high', seconds: number, { top, quiet }: { top: number; quiet: number }): void {
    if (top > OTHER_TOP * this.top || OTHER_TOP * top < this.top) Object.assign(this, new LowWork(), { top });
    const { run } = this;
    run[height] += seconds;
    if (height !== 'rest') run.rest = 0;
    if (run.rest < quiet) return;
    if (run.high > 0) {
      this.lowSeconds = [...this.lowSeconds, run.low].slice(-RUNS.kept);
      this.highSeconds = [...this.highSeconds, run.high].slice(-RUNS.kept);
    }
    run.low = run.high = 0;
  }

  /** False until there have been a few runs. */
  isBesideTheWork(top: number, isFaint: boolean): boolean {
    if (this.highSeconds.length < RUNS.least || top > OTHER_TOP * this.top) return false;
    const low = medianOf(this.lowSeconds);
    return low < PHASE.seconds && (isFaint || low <= PHASE.share * medianOf(this.highSeconds));
  }

  pack(): object {
    const { top, lowSeconds, highSeconds, run } = this;
    return { top, lowSeconds, highSeconds, run: { ...run } };
  }

  static readonly packed: v.GenericSchema<unknown, LowWork> = v.pipe(
    storedLowWork,
    v.transform((stored) => Object.assign(new LowWork(), stored)),
  );
}
