import type { Hit } from '../../src/find/hit';
import { type Sequence, toPoints } from '../../src/sequence/sequence';
import type { Pattern } from '../../src/stream/find/pattern';
import { bytesOf } from '../../src/stream/limits';
import type { Host } from '../common/lifecycle/behaviour';
import type { HitsView } from '../common/views/inspector';
import { LatestByTopic } from '../common/views/latest-by-topic';

const MOST_SHOWN = 10;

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

/** Sends each hit as a sequence that the other nodes take, and keeps some for the sidebar to draw over their pattern. */
export class HitSender {
  readonly views = new LatestByTopic<HitsView>();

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

  /** A recording's hits, the best first. */
  show(topic: string, found: readonly FoundHit[]): void {
    if (found.length > 0) this.keep(topic, found[0], found.slice(1));
  }

  /** A stream's latest hit joins those before it. */
  showLatest(topic: string, hit: FoundHit): void {
    this.keep(topic, hit, this.views.get(topic)?.hits ?? []);
  }

  private keep(topic: string, first: FoundHit, others: HitsView['hits']): void {
    const pattern = first.pattern.sequence;
    const hits = [first, ...others.slice(0, MOST_SHOWN - 1)].map(({ sequence, start, distance }) => ({
      sequence,
      start,
      distance,
    }));
    const bytes = hits.reduce((total, { sequence }) => total + bytesOf(sequence), bytesOf(pattern));
    this.views.set(topic, { kind: 'hits', hits, pattern }, bytes);
  }
}
