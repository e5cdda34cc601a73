import type { Steps } from '../../../src/stream/segment/feed';
import type { Release } from '../lifecycle/input-queue';

const SLICE_MS = 4;
const LONGEST_BACKLOG = 10_000;

/** Messages that are too long for one turn of the event loop, and those behind them. */
export class Backlog {
  private readonly waiting: { steps: Steps; release: Release }[] = [];
  private nextTurn?: NodeJS.Immediate;

  constructor(private readonly afterTurn: () => void) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(steps: Steps, release: Release): void {
    this.waiting.push({ steps, release });
    // Past the longest backlog, holding up the event loop is what slows the source down.
    while (this.waiting.length > LONGEST_BACKLOG) this.step();
    this.nextTurn ??= setImmediate(() => this.work());
  }

  /** Does all that is left, now. */
  drain(): void {
    clearImmediate(this.nextTurn);
    this.nextTurn = undefined;
    while (!this.isEmpty) this.step();
  }

  private work(): void {
    for (const end = performance.now() + SLICE_MS; !this.isEmpty && performance.now() < end;) this.step();
    this.nextTurn = this.isEmpty ? undefined : setImmediate(() => this.work());
    this.afterTurn();
  }

  private step(): void {
    const [{ steps, release }] = this.waiting;
    let failure: unknown;
    try {
      if (!steps.next().done) return;
    } catch (error) {
      failure = error;
    }
    this.waiting.shift();
    release(failure);
  }
}
