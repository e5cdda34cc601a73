import type { NodeMessage } from 'node-red';
import * as v from 'valibot';
import { toPoints } from '../../src/sequence/sequence';
import { LimitError } from '../../src/stream/limits';
import { packedSequence, packSequence } from '../../src/stream/packing';
import { storedState } from '../../src/stream/segment/pieces';
import { ENDINGS, type Segment } from '../../src/stream/segment/segment';
import { parseStored } from '../../src/stream/snapshot';
import type { Host } from '../common/lifecycle/behaviour';

/** What was left out of a topic's stream since its last segment. */
export interface Skipped {
  dropped: number;
  blips: number;
}

type UnsentSegment = Segment & Skipped;

const unsentSchema = v.object({
  topic: v.string(),
  sequence: packedSequence,
  start: v.number(),
  end: v.number(),
  readings: v.number(),
  endedBy: v.picklist(ENDINGS),
  id: v.optional(storedState),
  dropped: v.number(),
  blips: v.number(),
});

export const UNSENT_PREFIX = 'unsent';
const STARTUP_MS = 250;

const numberOf = (name: string): number => Number(name.slice(UNSENT_PREFIX.length));

/** Sends finished segments. While the flows stop, the next node may be gone, so they are saved for the next start. */
export class Outbox {
  private readonly unsent: [name: string, segment: UnsentSegment][] = [];
  private nextNumber = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly host: Host) {}

  send(segment: UnsentSegment): void {
    const { node, state, closing, limits, RED } = this.host;
    const { topic, sequence, dropped, ...facts } = segment;
    if (closing.aborted) {
      state.put(`${UNSENT_PREFIX}${this.nextNumber++}`, () => ({ ...segment, sequence: packSequence(sequence) }));
      return;
    }
    this.sendRestored();
    const msg: NodeMessage = {
      ...(topic !== '' && { topic }),
      payload: toPoints(sequence),
      times: Array.from(sequence.times ?? []),
      ...(sequence.fields && { fields: [...sequence.fields] }),
      dtw: { ...facts, dropped: dropped + (sequence.dropped ?? 0) },
    };
    // A cycle that was cut short must not be learned from, so it goes to Catch.
    if (facts.endedBy !== 'limit') node.send(msg);
    else this.host.fail(new LimitError('maxSegmentPoints', limits.maxSegmentPoints, RED._('error.endless')), msg);
  }

  restore(name: string, data: unknown): void {
    this.unsent.push([name, parseStored(unsentSchema, data)]);
    this.nextNumber = Math.max(this.nextNumber, numberOf(name) + 1);
  }

  /** Node-RED creates nodes one after another, and drops what is sent to one that is not there yet. */
  start(): void {
    if (this.unsent.length > 0) this.timer = setTimeout(() => this.sendRestored(), STARTUP_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private sendRestored(): void {
    if (this.host.closing.aborted) return;
    for (const [name, segment] of this.unsent.splice(0).sort(([a], [b]) => numberOf(a) - numberOf(b))) {
      this.host.state.remove(name);
      this.send(segment);
    }
  }
}
