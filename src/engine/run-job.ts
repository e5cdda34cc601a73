import { SequenceError } from '../base/errors';
import { withScratch } from '../base/scratch';
import type { Progress } from '../base/work';
import { distanceBetween } from '../distance/distance';
import { findHits } from '../find/find';
import { clustersOf } from '../library/cluster';
import { meanOf } from '../library/mean';
import { usualClustersOf } from '../library/usual';
import { simplifySequence } from '../simplify/simplify';
import { matchSequence } from '../template/judging/match';
import { learnTemplates } from '../template/learning/learn-templates';
import type { Job, ResultOf } from './job';

function resultOf(job: Job, onProgress?: (progress: Progress) => void): ResultOf<Job> {
  const [first, second] = job.sequences;
  switch (job.kind) {
    case 'match':
      return matchSequence(first, job.templates, job.settings);
    case 'distance':
      return distanceBetween(first, second, job.settings);
    case 'find':
      return findHits(first, second, job.settings);
    case 'simplify':
      return simplifySequence(first, job.settings);
    case 'mean':
      return meanOf(job.sequences, { ...job.settings, onProgress });
    case 'cluster':
      return clustersOf(job.sequences, { ...job.settings, onProgress });
    case 'usual':
      return usualClustersOf(job.sequences, { ...job.settings, onProgress });
    case 'learn':
      return learnTemplates(job.sequences, { ...job.settings, onProgress });
  }
}

/** Runs a job here and now. */
export function runJob<Given extends Job>(job: Given, onProgress?: (progress: Progress) => void): ResultOf<Given> {
  try {
    return withScratch(() => resultOf(job, onProgress)) as ResultOf<Given>;
  } catch (error) {
    // A node's user passed no list, so a position in one would mean nothing.
    throw error instanceof SequenceError ? error.cause : error;
  }
}
