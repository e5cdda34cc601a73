import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import type { Pattern } from '../../src/stream/find/pattern';
import { SearchedStream, streamBytes, type StreamSettings } from '../../src/stream/find/searched-stream';
import { assertBufferedBytes, assertGroups } from '../../src/stream/limits';
import type { Steps } from '../../src/stream/segment/feed';
import type { Reading } from '../../src/stream/segment/segment';
import type { SegmentSettings } from '../../src/stream/segment/segment-settings';
import type { Source } from '../../src/stream/segment/source';
import { parseStored } from '../../src/stream/snapshot';
import { inUnit } from '../../src/stream/watch/own-unit';
import type { Host } from '../common/lifecycle/behaviour';
import type { Streams } from '../common/readings/reading-feeder';
import { Sources } from '../common/readings/sources';
import type { HitSender } from './hit-sender';
import { type PatternsOf, unitToReadIn } from './patterns';

export const STREAM_PREFIX = 'stream ';

interface Topic {
  readonly stream: SearchedStream;
  /** Empty until a restored stream has been given its patterns again. */
  patterns: readonly Pattern[];
  bytes: number;
  /** The running time of its last reading. */
  heardAt: number;
  fromFile?: boolean;
  /** It is forgotten once its readings have been searched. */
  isOver?: boolean;
}

const packedTopic = v.object({ heardAt: v.pipe(v.number(), v.finite()), stream: v.unknown() });

/** The live streams, one for each topic. What is added is searched by `catchUp`, which may take several steps. */
export class LiveTopics implements Streams {
  /** The patterns that came with the message at hand. */
  patternsOf: PatternsOf = () => [];
  /** The topic of the last reading, and whether that was let go for want of a pattern. */
  latest?: { readonly name: string; readonly lacksPattern: boolean };
  hitCount = 0;
  readonly sources: Sources;
  private readonly topics = new Map<string, Topic>();
  private readonly forStates: SegmentSettings;
  private readonly behind = new Set<string>();
  private bytes = 0;

  constructor(
    private readonly host: Host,
    private readonly settings: SegmentSettings & StreamSettings,
    private readonly sender: HitSender,
  ) {
    this.sources = new Sources(settings, 2 * host.limits.maxGroups, (name) => this.topics.has(name));
    this.forStates = { ...settings, metric: 'discrete', valueType: 'state' };
  }

  names(): string[] {
    return [...new Set([...this.topics.keys(), ...this.sources.topics()])];
  }

  streamOf(name: string): SearchedStream | undefined {
    return this.topics.get(name)?.stream;
  }

  sourceOf(name: string): Source {
    const ofStates = this.patternsFor(name).some((pattern) => pattern.settings.metric === 'discrete');
    return this.sources.of(name, ofStates ? this.forStates : this.settings);
  }

  add(name: string, reading: Reading | undefined): void {
    const patterns = this.patternsFor(name);
    this.latest = { name, lacksPattern: patterns.length === 0 };
    if (patterns.length === 0 || !reading || reading.values.length === 0 || reading.values.some(Number.isNaN)) return;
    const known = this.topics.get(name);
    if (!known) assertGroups(this.topics.size + 1, this.host.limits);
    const topic = known ?? { stream: new SearchedStream(this.settings), patterns: [], bytes: 0, heardAt: 0 };
    this.seek(topic, patterns, reading);
    this.topics.set(name, topic);
    topic.heardAt = this.host.runningTime();
    topic.fromFile = reading.fromFile;
    this.behind.add(name);
    topic.stream.add(inUnit(reading, unitToReadIn(patterns[0], reading.fields), false), Date.now());
  }

  flush(name: string): void {
    const topic = this.topics.get(name);
    if (!topic) return;
    topic.stream.cut();
    this.behind.add(name);
    const patterns = this.patternsFor(name);
    if (topic.patterns.length === 0 && patterns.length > 0 && topic.stream.holdsReadings) this.seek(topic, patterns);
  }

  complete(name: string): void {
    const topic = this.topics.get(name);
    if (topic) topic.isOver = true;
    this.sources.forget(name);
    this.flush(name);
  }

  completeFiles(): void {
    for (const [name, { fromFile }] of this.topics) if (fromFile) this.complete(name);
  }

  /** Completes the topics that have been idle for too long. */
  expire(): void {
    const now = this.host.runningTime();
    for (const [name, topic] of this.topics) if (this.idleAt(topic) <= now) this.complete(name);
  }

  /** The running time at which the topic, or else the first of all, falls idle. */
  dueOf(name?: string): number {
    const topics = name === undefined ? [...this.topics.values()] : [this.topics.get(name)];
    return topics.reduce((due, topic) => Math.min(due, topic ? this.idleAt(topic) : Infinity), Infinity);
  }

  reset(name: string): void {
    this.bytes -= this.topics.get(name)?.bytes ?? 0;
    for (const memory of [this.topics, this.behind]) memory.delete(name);
    this.sources.forget(name);
    this.host.state.remove(STREAM_PREFIX + name);
  }

  *catchUp(): Steps {
    for (const name of this.behind) {
      const topic = this.topics.get(name) as Topic;
      const save = (): void =>
        this.host.state.put(STREAM_PREFIX + name, () => ({ heardAt: topic.heardAt, stream: topic.stream.pack() }));
      yield* topic.stream.catchUp((hit) => {
        this.hitCount++;
        this.sender.send(name, hit);
        this.sender.showLatest(name, hit);
        save();
      });
      this.behind.delete(name);
      if (topic.isOver) this.reset(name);
      else save();
    }
  }

  restore(name: string, data: unknown): void {
    const { heardAt, stream } = parseStored(packedTopic, data);
    const topic = { stream: SearchedStream.unpack(this.settings, stream), patterns: [], bytes: 0, heardAt };
    this.topics.set(name.slice(STREAM_PREFIX.length), topic);
  }

  /** A pattern that came in one message serves its topic from then on. */
  private patternsFor(name: string): readonly Pattern[] {
    const given = this.patternsOf(name);
    return given.length > 0 ? given : (this.topics.get(name)?.patterns ?? given);
  }

  private seek(topic: Topic, patterns: readonly Pattern[], reading?: Reading): void {
    if (patterns !== topic.patterns && !isDeepStrictEqual(patterns, topic.patterns)) {
      const bytes = streamBytes(patterns, this.settings);
      assertBufferedBytes(this.bytes - topic.bytes + bytes, this.host.limits);
      topic.stream.seek(patterns, reading && { dimension: reading.values.length, fields: reading.fields });
      this.bytes += bytes - topic.bytes;
      topic.bytes = bytes;
    }
    topic.patterns = patterns;
  }

  private idleAt({ heardAt }: Topic): number {
    return this.settings.idleSeconds > 0 ? heardAt + 1000 * this.settings.idleSeconds : Infinity;
  }
}
