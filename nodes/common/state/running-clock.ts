import * as v from 'valibot';
import { parseStored } from '../../../src/stream/snapshot';

const stored = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const monotonicMs = (): number => Number(process.hrtime.bigint() / 1_000_000n);

/** The milliseconds for which a node has run, over all of its starts. Setting the system's clock does not move it. */
export class RunningClock {
  readonly version = 1;
  /** A node that never asks the time need not save it. */
  isUsed = false;
  private origin = monotonicMs();

  now(): number {
    this.isUsed = true;
    return monotonicMs() - this.origin;
  }

  restore(_name: string, data: unknown): void {
    this.origin = monotonicMs() - parseStored(stored, data);
  }
}
