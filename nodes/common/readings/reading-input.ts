import type { NodeMessage } from 'node-red';
import type { Steps } from '../../../src/stream/segment/feed';
import type { Host } from '../lifecycle/behaviour';
import type { Hold } from '../lifecycle/input-queue';
import { Backlog } from './backlog';

/** Each wake-up looks at every topic. */
const SHORTEST_SLEEP_MS = 20;
const LONGEST_SLEEP_MS = 3_600_000;

/** Whatever notices a sensor's silence. */
export interface Expiring {
  /** In running time. */
  readonly due: number;
  expire(): void;
}

/** Works through a node's messages in order, long ones in slices, and wakes it when a silence is due. */
export class ReadingInput {
  private readonly backlog = new Backlog(() => this.settle());
  private wakeUp?: { at: number; timer: NodeJS.Timeout };

  constructor(
    private readonly host: Host,
    private readonly streams: Expiring,
    private readonly take: (msg: NodeMessage, hold: Hold) => Steps,
  ) {}

  input(msg: NodeMessage, hold: Hold): void {
    const { backlog } = this;
    const steps = this.take(msg, hold);
    try {
      if (!backlog.isEmpty) this.host.assertMessageRoom();
      if (!backlog.isEmpty || !steps.next().done) backlog.add(steps, hold());
    } finally {
      this.settle();
    }
  }

  /** Work that is no message's takes its turn with them. It must not throw. */
  work(steps: Steps): void {
    this.backlog.add(steps, () => undefined);
  }

  /** Call it after anything else has changed the streams. */
  settle(): void {
    const { host } = this;
    const { due } = this.streams;
    host.refreshStatus();
    if (due >= (this.wakeUp?.at ?? Infinity) || host.closing.aborted) return;
    clearTimeout(this.wakeUp?.timer);
    const sleep = Math.min(Math.max(due - host.runningTime(), SHORTEST_SLEEP_MS), LONGEST_SLEEP_MS);
    this.wakeUp = { at: due, timer: setTimeout(() => this.wake(), sleep) };
  }

  close(): void {
    clearTimeout(this.wakeUp?.timer);
    this.backlog.drain();
  }

  private wake(): void {
    this.wakeUp = undefined;
    // Readings that wait their turn are no silence.
    if (this.backlog.isEmpty) this.streams.expire();
    this.settle();
  }
}
