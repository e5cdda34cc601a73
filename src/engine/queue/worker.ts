import type { Job as QueuedJob, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Progress } from '../../base/work';
import type { EngineSettings } from '../../options/engine';
import { toFailure } from '../engine';
import { ThreadEngine } from '../thread-engine';
import { connect, type RedisAccess, redisOptionsOf, withoutRepeats } from './connection';
import { loadPeers } from './peers';
import { cancelChannel, type Reply, replyAddressOf, unpackJob } from './protocol';

// Jobs run on threads, so this one is free to renew locks, and a dead worker's job can be taken over soon.
const TAKEOVER = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 2, runRetryDelay: 1000 };

/** Takes jobs from a queue and runs them on threads. */
export class QueueWorker {
  readonly concurrency: number;
  private readonly threads: ThreadEngine;
  private readonly worker: Worker;
  private readonly replies: Redis;
  private readonly cancellations: Redis;

  constructor(
    settings: EngineSettings & RedisAccess,
    private readonly log: (line: string) => void,
  ) {
    const peers = loadPeers();
    const onError = withoutRepeats((cause) => log(`Redis: ${cause}`));
    const connection = { ...redisOptionsOf(settings), maxRetriesPerRequest: null };
    this.threads = new ThreadEngine(settings);
    this.concurrency = this.threads.capacity;
    this.replies = connect(peers, settings, onError);

    this.cancellations = connect(peers, settings, onError);
    this.cancellations.on('message', (_channel: string, id: string) => this.worker.cancelJob(id, 'It was cancelled.'));
    this.cancellations.on('ready', () => {
      this.cancellations.subscribe(cancelChannel(settings.queueName, connection.db)).then(() => {
        onError.forget();
        log(`Taking jobs from "${settings.queueName}", ${this.concurrency} at a time.`);
      }, onError);
    });

    // BullMQ gives a signal only to a processor that names three parameters.
    const processor = (job: QueuedJob, _token?: string, signal?: AbortSignal): Promise<void> =>
      this.process(job, signal as AbortSignal);
    const options = { connection, concurrency: this.concurrency, ...TAKEOVER };
    this.worker = new peers.bullmq.Worker(settings.queueName, processor, options);
    this.worker.on('error', onError);
    // This also hears of a job that has stalled too often, which the processor never sees.
    this.worker.on('failed', (job, error) => {
      log(`Job ${job?.id} failed: ${error.message}`);
      if (job) void this.reply(job, { error: toFailure(error) });
    });
  }

  /** Takes no more jobs, and finishes those that it has, unless Redis is not there to take their results. */
  async close(): Promise<void> {
    await this.worker.close(this.replies.status !== 'ready');
    await this.threads.close();
    this.cancellations.disconnect();
    await this.replies.quit().catch(() => this.replies.disconnect());
  }

  private async process(queued: QueuedJob, signal: AbortSignal): Promise<void> {
    const { job, timeoutSeconds } = unpackJob(queued.data);
    // With no listener, the engine has gone, or will add the job again once it is back.
    if ((await this.reply(queued, {})) === 0) return;
    const onProgress = (progress: Progress): void => void this.reply(queued, { progress });
    try {
      await this.reply(queued, { result: await this.threads.run(job, { signal, onProgress }, timeoutSeconds) });
    } catch (error) {
      if (!signal.aborted) throw error;
      this.log(`Job ${queued.id} was cancelled.`);
    }
  }

  /** Returns how many listened, if that is known. The engine makes up for a reply that is lost. */
  private async reply({ id = '', data }: QueuedJob, parts: Omit<Reply, 'id'>): Promise<number | undefined> {
    const channel = replyAddressOf(data);
    if (channel === undefined) return undefined;
    return this.replies.publish(channel, JSON.stringify({ id, ...parts })).catch(() => undefined);
  }
}
