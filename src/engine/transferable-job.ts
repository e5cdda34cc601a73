import type { Job } from './job';

/** A copy of the job with all its samples in `buffer`, which a thread can take over without copying it again. */
export function transferableOf(job: Job): { job: Job; buffer: ArrayBuffer } {
  const all = new Float64Array(
    job.sequences.reduce((count, { values, times }) => count + values.length + (times?.length ?? 0), 0),
  );
  let filled = 0;
  const packed = (numbers: Float64Array): Float64Array => {
    all.set(numbers, filled);
    return all.subarray(filled, (filled += numbers.length));
  };
  const sequences = job.sequences.map((sequence) => ({
    ...sequence,
    values: packed(sequence.values),
    ...(sequence.times && { times: packed(sequence.times) }),
  }));
  return { job: { ...job, sequences }, buffer: all.buffer };
}
