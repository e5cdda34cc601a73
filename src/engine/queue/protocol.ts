// What engines and workers say to each other. A job travels through BullMQ. Replies go by publish and subscribe, to
// the one engine that asked: BullMQ's event stream would send every result to every engine, and keep it.
import * as v from 'valibot';
import { InputError } from '../../base/errors';
import type { Progress } from '../../base/work';
import {
  clusterOptions,
  distanceOptions,
  learnOptions,
  matchOptions,
  meanOptions,
  simplifyOptions,
} from '../../options/algorithms';
import { findOptions } from '../../options/comparison';
import { engineOptions } from '../../options/engine';
import { resolveOptions } from '../../options/option';
import { isWeight } from '../../sequence/usable';
import { packedSequence, packSequence } from '../../stream/packing';
import { parseStored } from '../../stream/snapshot';
import { loadAny } from '../../template/identity/previous';
import { loadTemplates } from '../../template/load';
import type { Failure } from '../engine';
import type { Job } from '../job';

/**
 * Every version keeps `version` and `replyTo`, so that a worker can say why it refuses a job. A new kind of job needs no
 * new version: an older worker refuses it by its kind, and goes on with the others.
 */
export const JOB_VERSION = 1;

/** With none of the optional parts, it says that the job has started. */
export interface Reply {
  readonly id: string;
  readonly progress?: Progress;
  readonly result?: unknown;
  readonly error?: Failure;
}

// Channels are shared by all of a server's databases, so their names say which one is meant.
export const replyChannel = (queue: string, engineId: string): string => `dtw:${queue}:replies:${engineId}`;
/** Every worker listens here for the ids of cancelled jobs. */
export const cancelChannel = (queue: string, db = 0): string => `dtw:${queue}:cancel:${db}`;

export function packJob(job: Job, replyTo: string, timeoutSeconds: number): object {
  return { version: JOB_VERSION, replyTo, timeoutSeconds, ...job, sequences: job.sequences.map(packSequence) };
}

export function replyAddressOf(data: unknown): string | undefined {
  return v.is(v.object({ replyTo: v.string() }), data) ? data.replyTo : undefined;
}

const packedJob = v.object({
  kind: v.picklist(['distance', 'match', 'find', 'simplify', 'mean', 'cluster', 'usual', 'learn']),
  timeoutSeconds: engineOptions.timeoutSeconds.schema,
  sequences: v.pipe(v.array(packedSequence), v.minLength(1)),
  templates: v.optional(v.unknown()),
  settings: v.looseObject({
    weights: v.optional(v.array(v.custom<number>(isWeight))),
    previous: v.optional(v.object({ centers: v.unknown(), nextId: v.number(), retired: v.optional(v.unknown()) })),
    trusted: v.optional(v.array(v.nullish(v.boolean(), false))),
  }),
});

function jobOf({ kind, sequences, settings, templates }: v.InferOutput<typeof packedJob>): Job {
  const { weights, trusted } = settings;
  switch (kind) {
    case 'distance':
      return { kind, sequences, settings: resolveOptions(distanceOptions, settings) };
    case 'match':
      return { kind, sequences, settings: resolveOptions(matchOptions, settings), templates: loadTemplates(templates) };
    case 'find':
      return { kind, sequences, settings: resolveOptions(findOptions, settings) };
    case 'simplify':
      return { kind, sequences, settings: resolveOptions(simplifyOptions, settings) };
    case 'mean':
      return { kind, sequences, settings: { ...resolveOptions(meanOptions, settings), weights } };
    case 'learn':
      return { kind, sequences, settings: { ...resolveOptions(learnOptions, settings), weights, trusted } };
    case 'usual':
    case 'cluster': {
      const { centers, retired } = settings.previous ?? {};
      const previous = settings.previous && {
        ...settings.previous,
        centers: loadTemplates(centers),
        retired: loadAny(retired),
      };
      return { kind, sequences, settings: { ...resolveOptions(clusterOptions, settings), weights, previous } };
    }
  }
}

export function unpackJob(data: unknown): { job: Job; timeoutSeconds: number } {
  try {
    const { version } = parseStored(v.object({ version: v.number() }), data);
    if (version !== JOB_VERSION) {
      throw new InputError(
        `It has version ${version}, but only ${JOB_VERSION} is known. Run the same release on both.`,
      );
    }
    const parsed = parseStored(packedJob, data);
    return { job: jobOf(parsed), timeoutSeconds: parsed.timeoutSeconds };
  } catch (cause) {
    throw new Error(`The worker refuses the job. ${(cause as Error).message}`, { cause });
  }
}
