const SLICE_MS = 4;
const LONGEST_BACKLOG = 10_000;

/** Runs tasks on this thread in order: at once, or in a later turn of the event loop if this one has had its slice. */
export class Pacer {
  private readonly backlog: (() => void)[] = [];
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
    // Past the longest backlog, holding up the event loop is what slows the source down.
    while (this.backlog.length > (this.spentMs < SLICE_MS ? 0 : LONGEST_BACKLOG)) {
      const start = performance.now();
      this.backlog.shift()?.();
      this.spentMs += performance.now() - start;
    }
    this.nextTurn ??= setImmediate(() => {
      this.nextTurn = undefined;
      this.spentMs = 0;
      if (this.backlog.length > 0) this.work();
    });
  }
}
