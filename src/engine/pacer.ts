const SLICE_MS = 4;

/** Runs tasks on this thread in order: at once, or in a later turn of the event loop if this one has had its slice. */
export class Pacer {
  private readonly backlog: (() => void)[] = [];
  /**
   * What comes in one turn is in memory anyway, so all of it may wait. But a backlog from an earlier turn may not
   * grow: each new task has the oldest run, and holding up the event loop slows the source down.
   */
  private longestBacklog = Infinity;
  private spentMs = 0;
  private nextTurn?: NodeJS.Immediate;

  /** `task` must not throw. */
  run(task: () => void): void {
    this.backlog.push(task);
    this.work();
  }

  /** Runs all that is left, now. */
  drain(): void {
    while (this.backlog.length > 0) this.backlog.shift()?.();
  }

  private work(): void {
    while (this.backlog.length > (this.spentMs < SLICE_MS ? 0 : this.longestBacklog)) {
      const start = performance.now();
      this.backlog.shift()?.();
      this.spentMs += performance.now() - start;
    }
    this.nextTurn ??= setImmediate(() => {
      this.nextTurn = undefined;
      this.spentMs = 0;
      if (this.backlog.length > 0) this.work();
      this.longestBacklog = this.backlog.length || Infinity;
    });
  }
}
