// What a worker thread loads.
import { parentPort } from 'node:worker_threads';
import type { Progress } from '../results';
import { toFailure } from './engine';
import { runJob } from './run';
import type { ThreadOutcome, ThreadProgress, ThreadTask } from './threads';

const PROGRESS_INTERVAL_MS = 500;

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
