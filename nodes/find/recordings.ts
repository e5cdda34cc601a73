import type { NodeMessage } from 'node-red';
import { InputError } from '../../src/base/errors';
import type { Lanes, RunJob } from '../../src/engine/task-lanes';
import { wantedBy } from '../../src/find/find';
import type { Hit } from '../../src/find/hit';
import { convertedTo } from '../../src/input/same-unit';
import { locatorFor } from '../../src/library/find';
import type { FindSettings } from '../../src/options/comparison';
import type { Sequence } from '../../src/sequence/sequence';
import { ofDimension, type Pattern } from '../../src/stream/find/pattern';
import type { Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import { stripControls } from '../common/messages/message-reader';
import { PerSequenceReplies } from '../common/messages/per-sequence-replies';
import type { SequenceReader } from '../common/messages/sequence-reader';
import { type FoundHit, type HitSender, listed } from './hit-sender';
import { unitToReadIn } from './patterns';

/** Each hit is a message, so a `maxDistance` that lets everything through must not flood the flow. */
const MOST_HITS = 10_000;

function pointsOf(
  { values, times, dimension, states, fields, geographic, unit }: Sequence,
  { start, end }: Hit,
): Sequence {
  const own = { values: values.slice(start * dimension, end * dimension), times: times?.slice(start, end) };
  return { ...own, dimension, states, fields, geographic, unit };
}

/** Searches whole recordings, on the engine. */
export class Recordings {
  /** How many hits the last one had. */
  lastCount?: number;
  private readonly replies: PerSequenceReplies;
  private readonly wanted: Pick<FindSettings, 'limit' | 'maxDistance'>;

  constructor(
    private readonly host: Host,
    private readonly reader: SequenceReader,
    private readonly sender: HitSender,
    settings: FindSettings,
  ) {
    this.replies = new PerSequenceReplies(host, reader);
    this.wanted = {
      limit: settings.limit ?? Math.min(wantedBy(settings).limit, MOST_HITS),
      maxDistance: settings.maxDistance,
    };
  }

  get lanes(): Lanes {
    return this.replies.lanes;
  }

  search(msg: NodeMessage, hold: Hold, group: string, patterns: readonly Pattern[]): void {
    const { reader, replies } = this;
    if (patterns.length === 0) throw new InputError(this.host.RED._('error.noPattern'));
    const ofStates = patterns.some(({ settings }) => settings.metric === 'discrete');
    const reading = ofStates ? { ...reader.settings, metric: 'discrete' as const } : reader.settings;
    const sequences = reader.read(msg, (sequence) => sequence, reading);
    replies.assertRoomFor(sequences);
    const locate = locatorFor(reader.dataOf(msg), sequences[0], reading);
    replies.ask<FoundHit[]>({
      ...{ msg, hold, group, sequences },
      work: (recording, run) => this.hitsIn(recording, patterns, run),
      answer: (answered, hits, recording) =>
        this.answer(
          group,
          answered,
          hits.map((hit) => ({ ...hit, ...locate(hit) })),
          recording,
        ),
    });
  }

  private async hitsIn(recording: Sequence, patterns: readonly Pattern[], run: RunJob): Promise<FoundHit[]> {
    const found: FoundHit[] = [];
    for (const pattern of ofDimension(patterns, recording.dimension)) {
      const settings = { ...pattern.settings, ...this.wanted };
      const searched = convertedTo(unitToReadIn(pattern, recording.fields), recording);
      const hits = await run({ kind: 'find', sequences: [pattern.sequence, searched], settings });
      for (const hit of hits) found.push({ ...hit, pattern, sequence: pointsOf(searched, hit) });
    }
    return found;
  }

  private answer(group: string, msg: NodeMessage, hits: FoundHit[], { dropped = 0 }: Sequence): void {
    for (const hit of hits) this.sender.send(group, hit);
    this.sender.show(group, hits);
    this.lastCount = hits.length;
    stripControls(msg);
    msg.payload = hits.map(listed);
    msg.dtw = { limit: this.wanted.limit, dropped };
    this.host.send([null, msg]);
  }
}
