// What a worker thread loads.
import { parentPort } from 'node:worker_threads';
import type { Job, ResultOf } from './job';
import { runJob } from './run';
import type { ThreadProgress, ThreadTask } from './threads';

const PROGRESS_INTERVAL_MS = 500;

export default function runTask({ id, job }: ThreadTask): ResultOf<Job> {
  let reportedAt = performance.now();
  return runJob(job, (progress) => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    parentPort?.postMessage({ id, progress } satisfies ThreadProgress);
  });
}
