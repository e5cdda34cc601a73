import type { NodeMessage } from 'node-red';
import { InputError } from '../../src/base/errors';
import type { MatchSettings } from '../../src/options/algorithm-settings';
import { matchOptions } from '../../src/options/algorithms';
import { resolveOptions } from '../../src/options/option';
import type { Sequence } from '../../src/sequence/sequence';
import type { CenterStore } from '../../src/stream/center-store';
import type { Match } from '../../src/template/judging/match';
import type { Template } from '../../src/template/template';
import { dimensionOf } from '../../src/template/template-points';
import type { Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import { stripControls } from '../common/messages/message-reader';
import { PerSequenceReplies } from '../common/messages/per-sequence-replies';
import type { SequenceReader } from '../common/messages/sequence-reader';
import type { Memory } from '../common/windows/learner';

/** Sends each sequence to output 2 with its cluster, by the centres that its group has when it arrives. */
export class Labeller implements Memory {
  private readonly settings: MatchSettings;
  private readonly replies: PerSequenceReplies;

  constructor(
    private readonly host: Host,
    config: Config,
    reader: SequenceReader,
    private readonly centers: CenterStore,
  ) {
    this.settings = resolveOptions(matchOptions, config);
    this.replies = new PerSequenceReplies(host, reader);
  }

  restore(name: string, data: unknown): boolean {
    return this.centers.restore(name, data);
  }

  templatesOf(group: string): Template[] {
    return [...(this.centers.of(group)?.centers ?? [])];
  }

  forget(group: string): void {
    this.centers.forget(group);
  }

  consider(group: string, sequences: readonly Sequence[]): (msg: NodeMessage, hold: Hold) => void {
    const templates = this.templatesOf(group);
    if (templates.length === 0) return () => undefined;
    const [{ dimension }] = sequences;
    const expected = dimensionOf(templates[0]);
    if (dimension !== expected)
      throw new InputError(this.host.RED._('error.unlikeCenters', { dimension, expected }), { code: 'channels' });
    this.replies.assertRoomFor(sequences);

    return (msg, hold) =>
      this.replies.ask<Match>({
        msg,
        hold,
        group,
        sequences,
        work: (sequence, run) => run({ kind: 'match', sequences: [sequence], templates, settings: this.settings }),
        answer: (labelled, match) => {
          stripControls(labelled);
          labelled.dtw = { ...match, id: templates[match.index].id };
          this.host.send([null, labelled]);
        },
      });
  }
}
