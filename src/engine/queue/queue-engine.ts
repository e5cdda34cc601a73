import type { EngineSettings } from '../../options/engine';
import { type Engine, type Outage, type RunOptions, toError, waitAtMost, withTimeout } from '../engine';
import type { Job, ResultOf } from '../job';
import type { RedisAccess } from './connection';
import { type LinkListener, RedisLink } from './link';
import { packJob, type Reply } from './protocol';

const CHECK_EVERY_MS = 2000;
const LONGEST_CLOSE_MS = 2000;

type QueueSettings = Pick<EngineSettings, 'queueName' | 'queueDepth' | 'timeoutSeconds'>;

interface Pending extends Pick<RunOptions, 'onProgress'> {
  readonly job: Job;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Runs jobs on the workers of a BullMQ queue. Redis need not keep anything: a job is kept here until its reply comes,
 * and added again if Redis has lost it. A job that runs twice gives the same result, and the second is ignored.
 */
export class QueueEngine implements Engine {
  readonly capacity: number;
  private readonly link: RedisLink;
  private readonly pending = new Map<string, Pending>();
  private readonly cancelling = new Set<Promise<void>>();
  private readonly checker: NodeJS.Timeout;
  private checking = false;
  private hasWorkers = true;
  private patience?: NodeJS.Timeout;
  private givenUp = false;
  private closed = false;
  private nextId = 0;

  constructor(
    private readonly settings: QueueSettings & RedisAccess,
    private readonly listener: Omit<LinkListener, 'onReply'>,
  ) {
    this.capacity = settings.queueDepth;
    this.link = new RedisLink(settings.queueName, settings, {
      onChange: () => this.onLinkChange(),
      onReply: (reply) => this.onReply(reply),
      onTrouble: (cause) => listener.onTrouble(cause),
    });
    this.checker = setInterval(() => void this.check(), CHECK_EVERY_MS);
    this.onLinkChange();
  }

  get outage(): Outage | undefined {
    if (!this.link.online) return this.link.hasDropped ? 'offline' : 'connecting';
    return this.hasWorkers ? undefined : 'noWorker';
  }

  async run<Given extends Job>(job: Given, { signal, onProgress }: RunOptions): Promise<ResultOf<Given>> {
    if (this.givenUp) throw this.offlineError();
    const id = `${this.link.id}-${this.nextId++}`;
    return withTimeout(this.settings.timeoutSeconds, signal, async (controller) => {
      const result = new Promise((resolve, reject) => {
        this.pending.set(id, { job, onProgress, resolve, reject });
        controller.signal.addEventListener('abort', () => this.withdraw(id, controller.signal.reason));
      });
      this.add(id);
      return (await result) as ResultOf<Given>;
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.checker);
    clearTimeout(this.patience);
    for (const id of this.pending.keys()) this.withdraw(id, new Error('The engine was closed.'));
    await waitAtMost(LONGEST_CLOSE_MS, Promise.all(this.cancelling));
    this.link.close();
  }

  private add(id: string): void {
    const { job } = this.pending.get(id) ?? {};
    if (!job || !this.link.online) return;
    const data = packJob(job, this.link.replyTo, this.settings.timeoutSeconds);
    this.link.add(id, job.kind, data).catch((error: unknown) => this.withdraw(id, error));
  }

  private withdraw(id: string, reason: unknown): void {
    this.pending.get(id)?.reject(reason);
    if (!this.pending.delete(id)) return;
    // Should this fail, the job runs for nothing, or is skipped because its engine has gone.
    const cancelled: Promise<void> = this.link
      .cancel(id)
      .catch(() => undefined)
      .then(() => void this.cancelling.delete(cancelled));
    this.cancelling.add(cancelled);
  }

  private onReply({ id, progress, result, error }: Reply): void {
    const pending = this.pending.get(id);
    if (progress) pending?.onProgress?.(progress);
    if (result === undefined && !error) return;
    this.pending.delete(id);
    if (error) pending?.reject(toError(error));
    else pending?.resolve(result);
  }

  private onLinkChange(): void {
    if (this.closed) return;
    if (this.link.online) {
      clearTimeout(this.patience);
      this.patience = undefined;
      this.givenUp = false;
      void this.check();
    } else {
      this.patience ??= setTimeout(() => {
        this.givenUp = true;
        for (const id of this.pending.keys()) this.withdraw(id, this.offlineError());
      }, this.settings.offlineSeconds * 1000);
    }
    this.listener.onChange();
  }

  /** Finds the jobs that Redis has lost, or whose reply was lost, and whether any worker is there. */
  private async check(): Promise<void> {
    if (this.checking || !this.link.online) return;
    this.checking = true;
    const addIfLost = async (id: string): Promise<void> => void ((await this.link.has(id)) || this.add(id));
    // What fails here is tried again in the next check.
    const [workers] = await Promise.allSettled([this.link.countWorkers(), ...[...this.pending.keys()].map(addIfLost)]);
    this.checking = false;
    if (workers.status === 'rejected' || this.hasWorkers === workers.value > 0) return;
    this.hasWorkers = workers.value > 0;
    this.listener.onChange();
  }

  private offlineError(): Error {
    const message = `Redis has been out of reach for too long: offlineSeconds is ${this.settings.offlineSeconds}.`;
    return Object.assign(new Error(message), { code: 'offlineSeconds' });
  }
}
