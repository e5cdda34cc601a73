import * as v from 'valibot';
import { choiceOption, numberOption, type Option, type Resolved, textOption } from './option';

const count = (fallback: number): Option<number> => numberOption(fallback, { min: 1, integer: true });

/** The longest that a JavaScript timer can wait is a little under 25 days. */
const seconds = (fallback: number): Option<number> => numberOption(fallback, { above: 0, max: 24 * 24 * 3600 });

/** Each holds for every node of the engine by itself. */
export const limitOptions = {
  /** In one sequence. */
  maxPoints: count(1_000_000),
  maxDimensions: count(2048),
  /** In the tables of one job: the product of the lengths that it compares. */
  maxCells: count(1e10),
  maxGroups: count(10_000),
  maxBufferedBytes: count(128 * 2 ** 20),
  maxWaitingJobs: count(20_000),
  /** In one open segment. */
  maxSegmentPoints: count(1_000_000),
};

export const threadOptions = {
  /** Absent: one for each core, and at most four. */
  threads: numberOption(undefined, { min: 1, max: 256, integer: true }),
  /** The JavaScript heap of each thread. */
  threadMegabytes: numberOption(1024, { min: 16, integer: true }),
};

/** The engine node also has the credential `password`, and `tls`, the id of one of Node-RED's tls-config nodes. */
export const queueOptions = {
  redisUrl: {
    ...textOption('redis://127.0.0.1:6379'),
    expected: 'a URL such as redis://host:6379 or, for TLS, rediss://host:6379',
    schema: v.pipe(v.string(), v.trim(), v.regex(/^rediss?:\/\/[^/]+(\/\d*)?$/), v.url()),
  },
  queueName: {
    ...textOption('dtw'),
    expected: 'letters, digits, "-", "_" and "."',
    schema: v.pipe(v.string(), v.trim(), v.regex(/^[\w.-]+$/)),
  },
  /** How many of one node's jobs are in Redis at a time. */
  queueDepth: count(64),
  /** How long jobs wait for Redis to come back before they fail. */
  offlineSeconds: seconds(60),
};

export const engineOptions = {
  runOn: choiceOption('threads', ['threads', 'queue']),
  /** For one job. On a queue, this includes the wait for a worker. */
  timeoutSeconds: seconds(600),
  ...threadOptions,
  ...queueOptions,
  ...limitOptions,
};

export type Limits = Resolved<typeof limitOptions>;
export type ThreadSettings = Resolved<typeof threadOptions>;
export type EngineSettings = Resolved<typeof engineOptions>;
