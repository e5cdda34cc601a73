import { RECENT_LEVELS_BYTES, RecentLevels } from '../../src/stream/segment/recent-levels';
import type { Reading } from '../../src/stream/segment/segment';
import type { Source } from '../../src/stream/segment/source';
import type { Watcher } from '../../src/stream/watch/watcher';
import type { Streams } from '../common/readings/reading-feeder';
import type { Sources } from '../common/readings/sources';
import { LatestByTopic } from '../common/views/latest-by-topic';

/** Hands each topic's readings to its machine. */
export class LiveStreams implements Streams {
  /** Messages that had no reading, since the last that had. */
  skipped = 0;
  /** For the sidebar, until a topic has a cycle to show. */
  readonly traces = new LatestByTopic<RecentLevels>();

  constructor(
    private readonly watcher: Watcher,
    readonly sources: Sources,
    private readonly onReset: (topic: string) => void,
  ) {}

  names(): string[] {
    return [...new Set([...this.watcher.topics(), ...this.sources.topics()])];
  }

  sourceOf(topic: string): Source {
    const isNew = !this.sources.find(topic);
    const source = this.sources.of(topic);
    if (isNew && this.watcher.find(topic)?.history.latestKind?.startsWith('states')) source.expectStates();
    return source;
  }

  add(topic: string, reading: Reading | undefined): void {
    const isEmpty = !reading || reading.values.length === 0;
    this.skipped = isEmpty ? this.skipped + 1 : 0;
    if (isEmpty) return;
    this.watcher.add(topic, reading);
    if (this.watcher.find(topic)?.history.count !== 0) return;
    const trace = this.traces.get(topic) ?? new RecentLevels();
    trace.add(reading.time || Date.now(), reading.level);
    this.traces.set(topic, trace, RECENT_LEVELS_BYTES);
  }

  /** What was learned from another field would only mislead, but a long history outweighs one odd message. */
  retract(topic: string): void {
    if (this.watcher.find(topic)?.history.count === 0) this.watcher.retract(topic);
  }

  reset(topic: string): void {
    this.watcher.reset(topic);
    this.sources.forget(topic);
    this.traces.delete(topic);
    this.onReset(topic);
  }

  flush(topic: string): void {
    this.end(topic, 'flush');
  }

  complete(topic: string): void {
    this.end(topic, 'complete');
    this.sources.forget(topic);
  }

  completeFiles(): void {
    for (const [topic, { pace }] of this.watcher.segmenter.open) if (pace === 'file') this.complete(topic);
  }

  private end(topic: string, endedBy: 'flush' | 'complete'): void {
    const { watcher } = this;
    if (watcher.find(topic)) watcher.inTurn(topic, () => watcher.segmenter.end(topic, endedBy));
  }
}
