import type { Reading } from '../segment/segment';

/** About a millisecond's worth. */
const READINGS_A_TURN = 300;

export type Waiting = Reading | (() => void);

export interface TurnParts {
  /** Whether it must go on waiting. */
  isHeld(next: Waiting): boolean;
  take(next: Waiting): void;
  /** Calls back in a later turn of the event loop. */
  later(work: () => void): void;
}

/** What has come for one machine while it was learning, in order. */
export class Turns {
  private waiting: Waiting[] = [];
  private next = 0;

  constructor(private readonly parts: TurnParts) {}

  get size(): number {
    return this.waiting.length - this.next;
  }

  add(item: Waiting): void {
    this.waiting.push(item);
  }

  /** Takes what need wait no longer, a slice at a time. */
  resume(): void {
    const { parts } = this;
    for (let count = 0; this.size > 0 && !parts.isHeld(this.waiting[this.next]); count++) {
      if (count === READINGS_A_TURN) return parts.later(() => this.resume());
      parts.take(this.shift());
    }
  }

  /** Takes all, now. */
  drain(): void {
    while (this.size > 0) this.parts.take(this.shift());
  }

  clear(): Waiting[] {
    const left = this.waiting.slice(this.next);
    [this.waiting, this.next] = [[], 0];
    return left;
  }

  private shift(): Waiting {
    const item = this.waiting[this.next++];
    if (2 * this.next >= this.waiting.length) [this.waiting, this.next] = [this.waiting.slice(this.next), 0];
    return item;
  }
}
