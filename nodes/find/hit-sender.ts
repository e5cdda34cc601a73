import type { Hit } from '../../src/find/hit';
import { type Sequence, toPoints } from '../../src/sequence/sequence';
import type { Pattern } from '../../src/stream/find/pattern';
import { bytesOf } from '../../src/stream/limits';
import type { Host } from '../common/lifecycle/behaviour';
import type { DistanceView } from '../common/views/inspector';
import { LatestByTopic } from '../common/views/latest-by-topic';

export interface FoundHit extends Hit {
  readonly pattern: Pattern;
  /** The hit's own points. */
  readonly sequence: Sequence;
  /** What a live search held it against. */
  readonly maxDistance?: number;
}

function factsOf({ start, end, distance, maxDistance, sequence: { times }, pattern }: FoundHit): object {
  const { id, name } = pattern.template ?? {};
  return {
    ...{ start, end, distance },
    ...(times && { from: times[0], to: times[times.length - 1] }),
    ...(maxDistance !== undefined && { maxDistance }),
    ...(pattern.template && { index: pattern.index }),
    ...(id !== undefined && { id }),
    ...(name && { name }),
  };
}

const timesOf = ({ times }: Sequence): object | undefined => times && { times: Array.from(times) };

/** A hit as an entry of a recording's list. */
export function listed(hit: FoundHit): object {
  return { ...factsOf(hit), points: toPoints(hit.sequence), ...timesOf(hit.sequence) };
}

/** Sends each hit as a sequence that the other nodes take, and keeps one for the sidebar to draw over its pattern. */
export class HitSender {
  readonly views = new LatestByTopic<DistanceView>();

  constructor(private readonly host: Host) {}

  send(topic: string, hit: FoundHit): void {
    const { sequence } = hit;
    const { fields, unit } = sequence;
    this.host.send({
      ...(topic !== '' && { topic }),
      payload: toPoints(sequence),
      ...timesOf(sequence),
      ...(fields && { fields: [...fields] }),
      ...(unit && { unit }),
      dtw: factsOf(hit),
    });
  }

  show(topic: string, { sequence, distance, pattern }: FoundHit): void {
    const view = { at: Date.now(), sequence, distance, reference: pattern.sequence };
    this.views.set(topic, { kind: 'distance', ...view }, bytesOf(sequence) + bytesOf(pattern.sequence));
  }
}
