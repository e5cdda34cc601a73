interface Waiter {
  readonly signal: AbortSignal;
  readonly admit: () => void;
  readonly refuse: (reason: unknown) => void;
}

/** Lets `capacity` pieces of work run at a time, first come first served. */
export class Gate {
  private readonly waiters = new Set<Waiter>();
  private running = 0;

  constructor(private readonly capacity: number) {}

  async pass<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    signal.throwIfAborted();
    if (this.running < this.capacity) this.running++;
    else await new Promise<void>((admit, refuse) => this.waiters.add({ signal, admit, refuse }));
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      const [next] = this.waiters;
      if (this.waiters.delete(next)) next.admit();
      else this.running--;
    }
  }

  /** Lets go of cancelled work before its turn. A listener for each waiter would cost time quadratic in a burst. */
  dismissAborted(): void {
    for (const waiter of this.waiters) {
      if (waiter.signal.aborted && this.waiters.delete(waiter)) waiter.refuse(waiter.signal.reason);
    }
  }
}
