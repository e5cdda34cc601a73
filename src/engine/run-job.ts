import { clustersOf } from '../library/cluster';
import { distanceBetween } from '../distance/distance';
import { meanOf } from '../library/mean';
import type { Progress } from '../results';
import { withScratch } from '../base/scratch';
import { assertComparable, assertUsable } from '../sequence/usable';
import { simplifySequence } from '../simplify/simplify';
import { matchSequence } from '../template/judging/match';
import type { Job, ResultOf } from './job';

function resultOf(job: Job, onProgress?: (progress: Progress) => void): ResultOf<Job> {
  const [first, second] = job.sequences;
  if (job.kind === 'match') return matchSequence(first, job.templates, job.settings);
  // A window may have been filled under other settings than it is worked on with.
  for (const sequence of job.sequences) {
    assertUsable(sequence, job.settings);
    assertComparable(sequence, first);
  }
  switch (job.kind) {
    case 'distance':
      return distanceBetween(first, second, job.settings);
    case 'simplify':
      return simplifySequence(first, job.settings);
    case 'mean':
      return meanOf(job.sequences, { ...job.settings, onProgress });
    case 'cluster':
      return clustersOf(job.sequences, { ...job.settings, onProgress });
  }
}

/** Runs a job here and now. */
export function runJob<Given extends Job>(job: Given, onProgress?: (progress: Progress) => void): ResultOf<Given> {
  return withScratch(() => resultOf(job, onProgress)) as ResultOf<Given>;
}
