import { availableParallelism } from 'node:os';
import path from 'node:path';
import type { Piscina } from 'piscina';
import type { Progress } from '../base/work';
import type { EngineSettings, ThreadSettings } from '../options/engine';
import { type Engine, type Failure, type RunOptions, toError, withTimeout } from './engine';
import { Gate } from './gate';
import type { Job, ResultOf } from './job';
import { transferableOf } from './transferable-job';

const MOST_DEFAULT_THREADS = 4;
/** A thread that has had no job for this long ends, which gives its memory back. */
const IDLE_MS = 10_000;
/** Jobs work in typed arrays, so V8's default of 48 would hold mostly garbage. */
const YOUNG_HEAP_MB = 6;

export interface ThreadTask {
  readonly id: number;
  readonly job: Job;
}

export interface ThreadOutcome {
  readonly result?: unknown;
  readonly error?: Failure;
}

export interface ThreadProgress {
  readonly id: number;
  readonly progress: Progress;
}

interface Running extends Pick<RunOptions, 'onProgress'> {
  readonly controller: AbortController;
}

function explain(error: unknown, { threadMegabytes }: ThreadSettings): unknown {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
  const message = `The job's thread ran out of memory: threadMegabytes is ${threadMegabytes}.`;
  return Object.assign(new Error(message), { code: 'threadMegabytes' });
}

/** Runs jobs on a pool of worker threads, which is not even loaded before the first job. */
export class ThreadEngine implements Engine {
  readonly capacity: number;
  // Jobs wait here and not in the pool, so that a job's time starts when a thread is free for it.
  private readonly gate: Gate;
  private readonly running = new Map<number, Running>();
  private pool?: Piscina;
  private nextId = 0;
  private closed = false;

  constructor(private readonly settings: ThreadSettings & Pick<EngineSettings, 'timeoutSeconds'>) {
    this.capacity = settings.threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
    this.gate = new Gate(this.capacity);
  }

  run<Given extends Job>(
    job: Given,
    { signal, onProgress }: RunOptions,
    timeoutSeconds = this.settings.timeoutSeconds,
  ): Promise<ResultOf<Given>> {
    return this.gate.pass(signal, () =>
      withTimeout(timeoutSeconds, signal, async (controller) => {
        const transferable = transferableOf(job);
        const task: ThreadTask = { id: this.nextId++, job: transferable.job };
        this.running.set(task.id, { controller, onProgress });
        try {
          const pool = this.pool ?? (await this.loadPool());
          const { result, error } = (await pool.run(task, {
            signal: controller.signal,
            transferList: [transferable.buffer],
          })) as ThreadOutcome;
          if (error) throw toError(error);
          return result as ResultOf<Given>;
        } catch (error) {
          throw explain(error, this.settings);
        } finally {
          this.running.delete(task.id);
        }
      }),
    );
  }

  async close(): Promise<void> {
    this.closed = true;
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private async loadPool(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    if (this.closed) throw new Error('The engine was closed.');
    return (this.pool ??= this.openPool(Piscina));
  }

  private openPool(Pool: typeof Piscina): Piscina {
    const pool = new Pool({
      filename: path.join(__dirname, 'thread-entry.js'),
      minThreads: 0,
      maxThreads: this.capacity,
      idleTimeout: IDLE_MS,
      recordTiming: false,
      resourceLimits: {
        maxOldGenerationSizeMb: this.settings.threadMegabytes,
        maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      },
    });
    pool.on('message', ({ id, progress }: ThreadProgress) => this.running.get(id)?.onProgress?.(progress));
    // The pool does not replace a thread that ends while it starts. If that was its last, jobs would wait for ever.
    let cause: Error | undefined;
    pool.on('error', (error) => (cause = error));
    pool.on('workerDestroy', () =>
      queueMicrotask(() => {
        const error = cause ?? new Error('The thread ended before it had started the job.');
        cause = undefined;
        if (pool.threads.length > 0 || pool.queueSize === 0) return;
        for (const { controller } of this.running.values()) controller.abort(explain(error, this.settings));
      }),
    );
    return pool;
  }
}
