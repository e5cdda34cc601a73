import { setMaxListeners } from 'node:events';
import type { Progress } from '../base/work';
import type { Limits } from '../options/engine';
import { assertCells } from '../stream/limits';
import type { Engine } from './engine';
import { Gate } from './gate';
import type { Job, ResultOf } from './job';
import { cellsOf, isQuick } from './job-cost';
import { Pacer } from './pacer';
import { runJob } from './run-job';

export type RunJob = <Given extends Job>(job: Given) => Promise<ResultOf<Given>>;

export interface Task<Result> {
  /** It builds on the lane's earlier results, so it starts only after them. */
  readonly inTurn?: boolean;
  work(run: RunJob): Promise<Result>;
  succeed(result: Result): void;
  /** Gets what `work` or `succeed` threw. It must not throw. */
  fail(error: unknown): void;
}

interface Lane {
  readonly controller: AbortController;
  /** Settles when the last task has been delivered. */
  tail: Promise<void>;
  size: number;
}

export interface LaneSurroundings {
  readonly engine: Engine;
  readonly limits: Limits;
  /** Cancels every task, and those added later. */
  readonly closing: AbortSignal;
  /** `size` or `progress` has changed. */
  refreshStatus(): void;
}

const inline = new Pacer();

/** Runs one user's tasks side by side, and delivers those of each lane in the order in which they were added. */
export class Lanes {
  /** Tasks that are neither delivered nor cancelled. */
  size = 0;
  private readonly lanes = new Map<string, Lane>();
  private readonly progressByJob = new Map<Job, Progress>();
  private readonly gate: Gate;

  constructor(private readonly around: LaneSurroundings) {
    this.gate = new Gate(around.engine.capacity);
    around.closing.addEventListener('abort', () => this.cancel([...this.lanes.keys()]));
  }

  /** Of the job that has been reporting for longest. */
  get progress(): Progress | undefined {
    const [first] = this.progressByJob.values();
    return first;
  }

  add<Result>(key: string, task: Task<Result>): void {
    if (this.around.closing.aborted) return;
    const lane = this.lanes.get(key) ?? this.openLane(key);
    const { signal } = lane.controller;
    const earlier = lane.tail;
    lane.size++;
    this.size++;

    const work = async (): Promise<Result> => {
      if (task.inTurn) await earlier;
      signal.throwIfAborted();
      return task.work((job) => this.run(job, signal));
    };
    lane.tail = Promise.allSettled([work(), earlier]).then(([outcome]) => {
      if (signal.aborted) return;
      this.size--;
      if (--lane.size === 0) this.lanes.delete(key);
      try {
        if (outcome.status === 'rejected') throw outcome.reason;
        task.succeed(outcome.value);
      } catch (error) {
        task.fail(error);
      }
      this.around.refreshStatus();
    });
  }

  /** Settles when the tasks added so far are out of the way. */
  delivered(): Promise<unknown> {
    return Promise.all(Array.from(this.lanes.values(), ({ tail }) => tail));
  }

  /** The lanes' tasks neither succeed nor fail. */
  cancel(keys: readonly string[]): void {
    for (const key of keys) {
      const lane = this.lanes.get(key);
      this.lanes.delete(key);
      this.size -= lane?.size ?? 0;
      lane?.controller.abort();
    }
    this.gate.dismissAborted();
  }

  private openLane(key: string): Lane {
    const lane = { controller: new AbortController(), tail: Promise.resolve(), size: 0 };
    setMaxListeners(this.around.engine.capacity, lane.controller.signal);
    this.lanes.set(key, lane);
    return lane;
  }

  private async run<Given extends Job>(job: Given, signal: AbortSignal): Promise<ResultOf<Given>> {
    assertCells(cellsOf(job), this.around.limits);
    if (isQuick(job)) {
      const runHere = async (): Promise<ResultOf<Given>> => {
        signal.throwIfAborted();
        return runJob(job);
      };
      return new Promise((resolve) => inline.run(() => resolve(runHere())));
    }
    const onProgress = (progress: Progress): void => {
      this.progressByJob.set(job, progress);
      this.around.refreshStatus();
    };
    try {
      return await this.gate.pass(signal, () => this.around.engine.run(job, { signal, onProgress }));
    } finally {
      this.progressByJob.delete(job);
    }
  }
}
