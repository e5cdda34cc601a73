#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { engineOptions, type EngineSettings } from '../../options/engine';
import { numberOption, resolveOption, resolveOptions } from '../../options/option';
import { waitAtMost } from '../engine';
import type { RedisAccess } from './connection';
import { QueueWorker } from './worker';

const graceOption = numberOption(30, engineOptions.timeoutSeconds.range);

const HELP = `Usage: dtw-worker [options]

Runs the jobs that dtw-engine nodes send to a queue on Redis.

Options:
  --redis-url URL         rediss:// for TLS (default: ${engineOptions.redisUrl.fallback})
  --queue-name NAME       (default: ${engineOptions.queueName.fallback})
  --concurrency N         jobs at a time, a thread each (default: one a core, at most 4)
  --thread-megabytes N    the JavaScript heap of each thread (default: ${engineOptions.threadMegabytes.fallback})
  --grace-seconds N       how long to finish jobs after SIGTERM or SIGINT (default: ${graceOption.fallback})
  --tls-ca FILE           a certificate authority to trust, as PEM
  --tls-cert FILE         a client certificate, as PEM
  --tls-key FILE          its key, as PEM
  -h, --help              show this text

Environment:
  DTW_REDIS_PASSWORD      the password for Redis

After the grace period, or a second signal, it exits at once, and other workers take over its jobs.`;

const text = { type: 'string' } as const;
const FLAGS = {
  'redis-url': text,
  'queue-name': text,
  concurrency: text,
  'thread-megabytes': text,
  'grace-seconds': text,
  'tls-ca': text,
  'tls-cert': text,
  'tls-key': text,
  help: { type: 'boolean', short: 'h' },
} as const;

type Flags = Partial<Record<Exclude<keyof typeof FLAGS, 'help'>, string>>;

function settingsOf(flags: Flags): EngineSettings & RedisAccess {
  const files = [flags['tls-ca'], flags['tls-cert'], flags['tls-key']];
  const [ca, cert, key] = files.map((file) => (file === undefined ? undefined : readFileSync(file)));
  return {
    ...resolveOptions(engineOptions),
    redisUrl: resolveOption('--redis-url', engineOptions.redisUrl, flags['redis-url']),
    queueName: resolveOption('--queue-name', engineOptions.queueName, flags['queue-name']),
    threads: resolveOption('--concurrency', engineOptions.threads, flags.concurrency),
    threadMegabytes: resolveOption('--thread-megabytes', engineOptions.threadMegabytes, flags['thread-megabytes']),
    password: process.env.DTW_REDIS_PASSWORD,
    tls: (ca ?? cert ?? key) && { ca, cert, key },
  };
}

function log(line: string): void {
  console.log(`${new Date().toISOString()} ${line}`);
}

function serve(flags: Flags): void {
  const graceSeconds = resolveOption('--grace-seconds', graceOption, flags['grace-seconds']);
  const worker = new QueueWorker(settingsOf(flags), log);
  let stopping = false;
  const stop = async (): Promise<void> => {
    if (stopping) process.exit(1);
    stopping = true;
    log('Finishing the current jobs.');
    const finished = await waitAtMost(graceSeconds * 1000, worker.close());
    log(finished ? 'Stopped.' : 'Stopped with unfinished jobs.');
    process.exit(finished ? 0 : 1);
  };
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void stop());
}

try {
  const { values } = parseArgs({ options: FLAGS });
  if (values.help) console.log(HELP);
  else serve(values);
} catch (error) {
  console.error(`dtw-worker: ${(error as Error).message}\nSee dtw-worker --help.`);
  process.exitCode = 2;
}
