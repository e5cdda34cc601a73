import type { NodeStatus } from 'node-red';
import type { Sequence } from '../../src/sequence/sequence';
import { numbersOf, type SettledNumbers } from '../../src/stream/calibration/tuning';
import { bytesOf } from '../../src/stream/limits';
import { RECENT_LEVELS_BYTES, RecentLevels } from '../../src/stream/segment/recent-levels';
import type { Ending, Reading, Segment } from '../../src/stream/segment/segment';
import type { SegmentSettings } from '../../src/stream/segment/segment-settings';
import { Segmenter } from '../../src/stream/segment/segmenter';
import type { Source } from '../../src/stream/segment/source';
import type { Host } from '../common/lifecycle/behaviour';
import type { Streams } from '../common/readings/reading-feeder';
import { Sources } from '../common/readings/sources';
import { LatestByTopic } from '../common/views/latest-by-topic';
import type { SegmentView } from '../common/views/segment-view';
import { messageOfSequence, type Outbox, type Skipped } from './outbox';

interface Topic extends Skipped {
  warned: boolean;
  /** The time of the open segment's last partial message. */
  partialAt?: number;
}

/** The segmenter, and what the node remembers of each topic beside it. */
export class Topics implements Streams {
  readonly segmenter: Segmenter;
  private readonly sources: Sources;
  /** It goes when the topic's source does. */
  private readonly bySource = new WeakMap<Source, Topic>();
  private readonly traces = new LatestByTopic<RecentLevels>();
  private readonly lastSent = new LatestByTopic<Sequence>();
  private latest?: string;

  constructor(
    private readonly host: Host,
    private readonly settings: SegmentSettings,
    private readonly outbox: Outbox,
  ) {
    const { limits, state: writer, runningTime } = host;
    const onEnd = this.ended.bind(this);
    this.segmenter = new Segmenter({ settings, limits, writer, onEnd, now: () => Date.now(), runningTime });
    this.sources = new Sources(settings, 2 * limits.maxGroups, (name) => this.segmenter.open.has(name));
  }

  private find(name: string): Topic | undefined {
    const source = this.sources.find(name);
    return source && this.bySource.get(source);
  }

  private get(name: string): Topic {
    const source = this.sources.of(name);
    let topic = this.bySource.get(source);
    if (!topic) this.bySource.set(source, (topic = { dropped: 0, blips: 0, warned: false }));
    return topic;
  }

  sourceOf(name: string): Source {
    return this.sources.of(name);
  }

  add(name: string, reading: Reading | undefined): void {
    const topic = this.get(name);
    this.latest = name;
    if (reading) {
      const time = this.segmenter.add(name, reading);
      this.traceOf(name).add(time, reading.level);
      this.sendPartial(name, topic);
    }
    const isGap = !reading || reading.values.length === 0 || reading.values.some(Number.isNaN);
    if (isGap && !(reading && this.segmenter.open.has(name))) topic.dropped++;
  }

  retract(name: string): void {
    const open = this.segmenter.open.get(name);
    if (!open) return;
    this.get(name).dropped += open.readings.length;
    this.segmenter.discard(name);
  }

  flush(name: string): void {
    this.segmenter.end(name, 'flush');
  }

  complete(name: string): void {
    this.segmenter.end(name, 'complete');
    this.reportSkipped(name);
    this.sources.forget(name);
  }

  completeFiles(): void {
    for (const [name, { pace }] of this.segmenter.open) if (pace === 'file') this.complete(name);
  }

  reset(name: string): void {
    this.segmenter.calibrations.forget(name);
    this.forget(name);
  }

  private forget(name: string): void {
    this.segmenter.discard(name);
    this.sources.forget(name);
    for (const memory of [this.traces, this.lastSent]) memory.delete(name);
    this.latest = undefined;
  }

  names(): string[] {
    return [
      ...new Set([
        ...this.traces.topics(),
        ...this.segmenter.open.keys(),
        ...this.sources.topics(),
        ...this.segmenter.calibrations.topics(),
      ]),
    ];
  }

  view(name: string): SegmentView | undefined {
    const open = this.segmenter.open.get(name);
    const trace = this.traces.get(name);
    if (!trace && !open && !this.sources.find(name) && !this.segmenter.calibrations.of(name)) return undefined;
    const numbers = this.numbersOf(name);
    const { times, levels, spans } = trace ?? new RecentLevels();
    return {
      ...{ kind: 'segment', times, levels, spans, last: this.lastSent.get(name) },
      threshold: numbers.threshold ?? undefined,
      field: this.sources.find(name)?.guessed,
      unit: this.settings.thresholdField ? undefined : (open ?? this.lastSent.get(name))?.unit,
      settled: this.segmenter.calibrations.of(name) && numbers,
      open: open && { start: open.readings.start, readings: open.readings.length },
    };
  }

  status(): NodeStatus {
    const { RED } = this.host;
    const { open } = this.segmenter;
    const [restored] = this.segmenter.calibrations.topics();
    const name = this.latest ?? restored;
    if (open.size > 0) {
      const [{ readings }] = open.values();
      const text =
        open.size > 1
          ? RED._('status.openMany', { total: open.size })
          : RED._('status.open', { total: readings.length });
      return { fill: 'blue', shape: 'dot', text };
    }
    const { blips = 0, dropped = 0 } = this.find(name) ?? {};
    if (blips + dropped > 0) {
      const text = blips > 0 ? RED._('status.blips', { total: blips }) : RED._('status.gaps', { total: dropped });
      return { fill: 'yellow', shape: 'ring', text };
    }
    const { threshold } = this.numbersOf(name);
    const key = name !== undefined && threshold !== null ? 'status.belowThreshold' : 'status.noReadings';
    const shown = this.settings.threshold === 'auto' ? Number(threshold?.toPrecision(3)) : Number(threshold);
    return { fill: 'grey', shape: 'ring', text: RED._(key, { threshold: shown }) };
  }

  private numbersOf(name: string): SettledNumbers {
    return numbersOf(this.segmenter.tuningOf(name), this.settings);
  }

  private sendPartial(name: string, topic: Topic): void {
    const { partialSeconds } = this.settings;
    const sofar = partialSeconds ? this.segmenter.open.get(name)?.readings : undefined;
    if (!partialSeconds || !sofar || sofar.end < (topic.partialAt ?? sofar.start) + 1000 * partialSeconds) return;
    topic.partialAt = sofar.end;
    const segment = this.segmenter.peek(name, 'flush');
    if (!segment) return;
    const { sequence, start, end, readings } = segment;
    const msg = { ...messageOfSequence(name, sequence), dtw: { partial: true, start, end, readings } };
    this.host.send([null, msg], { perishable: true });
  }

  private traceOf(name: string): RecentLevels {
    const known = this.traces.get(name);
    const trace = known ?? new RecentLevels();
    if (!known) this.traces.set(name, trace, RECENT_LEVELS_BYTES);
    return trace;
  }

  private ended(name: string, endedBy: Ending, segment: Segment | undefined): void {
    const topic = this.get(name);
    topic.partialAt = undefined;
    if (endedBy === 'clock') {
      this.traceOf(name).restart();
      if (!topic.warned) this.host.node.warn(this.host.RED._('warning.clock', { topic: JSON.stringify(name) }));
      topic.warned = true;
    }
    if (segment) {
      this.traceOf(name).mark(segment.start, segment.end);
      this.lastSent.set(name, segment.sequence, bytesOf(segment.sequence));
      const settled = this.segmenter.calibrations.of(name) && { settings: this.numbersOf(name) };
      this.outbox.send({ ...segment, dropped: topic.dropped, blips: topic.blips, ...settled });
      topic.dropped = topic.blips = 0;
    } else topic.blips++;
    if (endedBy !== 'idle') return;
    this.reportSkipped(name);
    this.forget(name);
  }

  /** For a topic that is about to be forgotten, so that no later segment can carry the counts. */
  private reportSkipped(name: string): void {
    const { dropped = 0, blips = 0 } = this.find(name) ?? {};
    if (dropped + blips === 0) return;
    this.host.node.warn(this.host.RED._('warning.skipped', { topic: JSON.stringify(name), dropped, blips }));
  }
}
