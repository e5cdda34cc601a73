import type { NodeMessage } from 'node-red';
import * as v from 'valibot';
import { type Sequence, toReadings } from '../../src/sequence/sequence';
import type { SettledNumbers } from '../../src/stream/calibration/tuning';
import { LimitError } from '../../src/stream/limits';
import { packedSequence } from '../../src/stream/packing';
import { ENDINGS, type Segment } from '../../src/stream/segment/segment';
import { parseStored, storedState } from '../../src/stream/snapshot';
import type { Host } from '../common/lifecycle/behaviour';

/** What was left out of a topic's stream since its last segment. */
export interface Skipped {
  dropped: number;
  blips: number;
}

type UnsentSegment = Segment & Skipped & { readonly settings?: SettledNumbers };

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

const numberOf = (name: string): number => Number(name.slice(UNSENT_PREFIX.length));

export function messageOfSequence(topic: string, sequence: Sequence): NodeMessage {
  const { points, ...rest } = toReadings(sequence);
  return { ...(topic !== '' && { topic }), payload: points, ...rest };
}

/** Sends finished segments, after those that release 0.1 saved unsent, in a format of this node's own. */
export class Outbox {
  private readonly unsent: [name: string, segment: UnsentSegment][] = [];

  constructor(private readonly host: Host) {}

  send(segment: UnsentSegment): void {
    const { limits, RED } = this.host;
    const { topic, sequence, dropped, ...facts } = segment;
    const msg: NodeMessage = {
      ...messageOfSequence(topic, sequence),
      dtw: { ...facts, dropped: dropped + (sequence.dropped ?? 0) },
    };
    // A cycle that was cut short must not be learned from, so it goes to Catch.
    if (facts.endedBy !== 'limit') this.host.send(msg);
    else this.host.fail(new LimitError('maxSegmentPoints', limits.maxSegmentPoints, RED._('error.endless')), msg);
  }

  restore(name: string, data: unknown): void {
    this.unsent.push([name, parseStored(unsentSchema, data)]);
  }

  start(): void {
    for (const [name, segment] of this.unsent.splice(0).sort(([a], [b]) => numberOf(a) - numberOf(b))) {
      this.host.state.remove(name);
      this.send(segment);
    }
  }
}
