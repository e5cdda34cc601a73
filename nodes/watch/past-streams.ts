import { assertBufferedBytes, assertGroups, assertPointCount } from '../../src/stream/limits';
import type { Steps } from '../../src/stream/segment/feed';
import type { Reading } from '../../src/stream/segment/segment';
import type { Source } from '../../src/stream/segment/source';
import { PastLog } from '../../src/stream/watch/past-log';
import type { Watcher } from '../../src/stream/watch/watcher';
import type { Host } from '../common/lifecycle/behaviour';
import type { Streams } from '../common/readings/reading-feeder';
import type { Sources } from '../common/readings/sources';

/** A log may come row by row. It is whole when it says so, when a live message follows, or after this pause. */
const PAUSE_MS = 2000;

/** Gathers the readings of messages with `msg.history`, and teaches each topic's machine its log in one go. */
export class PastStreams implements Streams {
  /** The running time at which the logs count as whole. */
  due = Infinity;
  private readonly logs = new Map<string, PastLog>();
  private readonly whole = new Set<string>();
  private bytes = 0;

  constructor(
    private readonly host: Host,
    private readonly watcher: Watcher,
    private readonly sources: Sources,
  ) {}

  get isEmpty(): boolean {
    return this.logs.size === 0;
  }

  names(): string[] {
    return [...this.logs.keys()];
  }

  sourceOf(topic: string): Source {
    return this.sources.of(topic);
  }

  add(topic: string, reading: Reading | undefined): void {
    if (!reading) return;
    const { limits, runningTime } = this.host;
    const log = this.logs.get(topic) ?? new PastLog();
    if (log.length === 0) assertGroups(this.logs.size + 1, limits);
    assertPointCount(log.length + 1, limits);
    assertBufferedBytes(this.bytes, limits);
    const before = log.bytes;
    log.add(reading);
    this.bytes += log.bytes - before;
    this.logs.set(topic, log);
    this.due = runningTime() + PAUSE_MS;
  }

  retract(topic: string): void {
    this.take(topic);
  }

  reset(topic: string): void {
    this.take(topic);
    this.sources.forget(topic);
  }

  flush(topic: string): void {
    this.whole.add(topic);
  }

  complete(topic: string): void {
    this.flush(topic);
  }

  completeFiles(): void {
    this.names().forEach((topic) => this.flush(topic));
  }

  /** Teaches the logs that are whole. One that fails goes to Catch by itself. */
  *teach(): Steps {
    const { host, whole } = this;
    for (const topic of whole) {
      const log = this.take(topic);
      this.sources.forget(topic);
      try {
        const total = log && (yield* this.watcher.teach(topic, log));
        if (total === 0) host.node.warn(host.RED._('warning.noCycles', { topic: JSON.stringify(topic) }));
      } catch (error) {
        host.fail(error, { topic });
      }
    }
  }

  private take(topic: string): PastLog | undefined {
    const log = this.logs.get(topic);
    this.logs.delete(topic);
    this.whole.delete(topic);
    this.bytes -= log?.bytes ?? 0;
    if (this.isEmpty) this.due = Infinity;
    return log;
  }
}
