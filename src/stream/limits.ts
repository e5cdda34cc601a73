import type { Limits } from '../options/engine';
import { lengthOf, type Sequence } from '../sequence/sequence';

export type LimitName = keyof Limits | 'nodeMessageBufferMaxLength';

/** A limit was reached. `code` is its name, which a Catch node passes on as `msg.error.code`. */
export class LimitError extends Error {
  override readonly name: string = 'LimitError';

  constructor(
    readonly code: LimitName,
    limit: number,
    what: string,
  ) {
    super(`${what}, but ${code} is ${limit}.`);
  }
}

/** What keeping a sequence costs beside its numbers. */
export const OVERHEAD_BYTES = 512;

export function bytesOf({ values, times, states = [] }: Sequence): number {
  const text = states.reduce<number>((sum, state) => sum + String(state).length, 0);
  return OVERHEAD_BYTES + values.byteLength + (times?.byteLength ?? 0) + text;
}

export function assertPointCount(count: number, { maxPoints }: Limits): void {
  if (count > maxPoints) throw new LimitError('maxPoints', maxPoints, `The sequence has ${count} points`);
}

export function assertSequenceSize(sequence: Sequence, limits: Limits): void {
  assertPointCount(lengthOf(sequence), limits);
  if (sequence.dimension > limits.maxDimensions) {
    throw new LimitError('maxDimensions', limits.maxDimensions, `The points have dimension ${sequence.dimension}`);
  }
}

// These take the amount that the node would have, were the message accepted.

export function assertCells(cells: number, { maxCells }: Limits): void {
  if (cells > maxCells) throw new LimitError('maxCells', maxCells, `The job would have ${cells} cells`);
}

export function assertGroups(groups: number, { maxGroups }: Limits): void {
  if (groups > maxGroups) throw new LimitError('maxGroups', maxGroups, `The node would hold ${groups} groups`);
}

export function assertBufferedBytes(bytes: number, { maxBufferedBytes }: Limits): void {
  if (bytes > maxBufferedBytes) {
    throw new LimitError('maxBufferedBytes', maxBufferedBytes, `The node would hold ${bytes} bytes`);
  }
}

export function assertWaitingJobs(jobs: number, { maxWaitingJobs }: Limits): void {
  if (jobs > maxWaitingJobs) throw new LimitError('maxWaitingJobs', maxWaitingJobs, `${jobs} jobs would be waiting`);
}
