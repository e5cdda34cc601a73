import type { Progress } from '../base/work';
import type { Job, ResultOf } from './job';

export interface RunOptions {
  /** Cancels the job. */
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export type Outage = 'connecting' | 'offline' | 'noWorker';

/** Where jobs run. Every engine gives the same result for the same job. */
export interface Engine {
  /** How many jobs one user should hand over at a time. More would only keep other users waiting. */
  readonly capacity: number;
  /** Why no job can run just now. */
  readonly outage?: Outage;
  run<Given extends Job>(job: Given, options: RunOptions): Promise<ResultOf<Given>>;
  close(): Promise<void>;
}

/** An error as plain data. Neither JSON nor a thread's messages keep an Error's name and code. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly code?: string;
}

export function toFailure({ name, message, code }: NodeJS.ErrnoException): Failure {
  return { name, message, ...(code && { code }) };
}

export function toError(failure: Failure): Error {
  return Object.assign(new Error(failure.message), toFailure(failure));
}

function timeoutError(seconds: number): Error {
  const error = new Error(`The job did not finish in time: timeoutSeconds is ${seconds}.`);
  return Object.assign(error, { code: 'timeoutSeconds' });
}

/** Runs `work` with a signal that `signal`, the end of the time and `work` itself can abort. */
export async function withTimeout<Result>(
  seconds: number,
  signal: AbortSignal,
  work: (controller: AbortController) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const controller = new AbortController();
  const cancel = (): void => controller.abort(signal.reason);
  const timer = setTimeout(() => controller.abort(timeoutError(seconds)), seconds * 1000);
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

/** Whether `promise` settled in time. */
export async function waitAtMost(milliseconds: number, promise: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(() => resolve(false), milliseconds)));
  const inTime = await Promise.race([Promise.allSettled([promise]).then(() => true), late]);
  clearTimeout(timer);
  return inTime;
}
