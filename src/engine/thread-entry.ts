// What a worker thread loads.
import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import type { Progress } from '../base/work';
import { toFailure } from './engine';
import { runJob } from './run-job';
import type { ThreadOutcome, ThreadProgress, ThreadTask } from './thread-engine';

const PROGRESS_INTERVAL_MS = 500;
const NICENESS = 5;
const LOWEST_PRIORITY = 19;

try {
  // With every core busy, the event loop goes first. Only on Linux is a priority the calling thread's own.
  if (process.platform === 'linux') setPriority(Math.min(getPriority() + NICENESS, LOWEST_PRIORITY));
} catch {
  // A sandbox may forbid it, and jobs run all the same.
}

export default function runTask({ id, job }: ThreadTask): ThreadOutcome {
  let reportedAt = performance.now();
  const onProgress = (progress: Progress): void => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    parentPort?.postMessage({ id, progress } satisfies ThreadProgress);
  };
  try {
    return { result: runJob(job, onProgress) };
  } catch (error) {
    return { error: toFailure(error as Error) };
  }
}
