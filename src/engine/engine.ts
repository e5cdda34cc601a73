import type { Progress } from '../results';
import type { Job, ResultOf } from './job';

export interface RunOptions {
  /** Cancels the job. */
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Where jobs run. Every engine gives the same result for the same job. */
export interface Engine {
  /** How many jobs one user should hand over at a time. More would only keep other users waiting. */
  readonly capacity: number;
  /** Why jobs cannot be handed over just now. */
  readonly outage?: string;
  run<Given extends Job>(job: Given, options: RunOptions): Promise<ResultOf<Given>>;
  close(): Promise<void>;
}

export function timeoutError(seconds: number): Error {
  const error = new Error(`The job did not finish in time: timeoutSeconds is ${seconds}.`);
  return Object.assign(error, { code: 'timeoutSeconds' });
}

/** Runs `work` with a signal that `signal`, the end of the time and `work` itself can abort. */
export async function withTimeout<Result>(
  seconds: number,
  signal: AbortSignal,
  work: (controller: AbortController) => Promise<Result>,
  explain: (seconds: number) => Error = timeoutError,
): Promise<Result> {
  signal.throwIfAborted();
  const controller = new AbortController();
  const cancel = (): void => controller.abort(signal.reason);
  const timer = setTimeout(() => controller.abort(explain(seconds)), seconds * 1000);
  signal.addEventListener('abort', cancel);
  try {
    return await work(controller);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
  }
}
