import type { NodeMessage } from 'node-red';
import { InputError } from '../../src/base/errors';
import { matchOptions } from '../../src/options/algorithms';
import { resolveOptions } from '../../src/options/option';
import type { Match } from '../../src/results';
import type { Sequence } from '../../src/sequence/sequence';
import type { MatchSettings } from '../../src/options/algorithm-settings';
import type { Centers } from '../../src/stream/center-store';
import { dimensionOf } from '../../src/template/template-points';
import type { Template } from '../../src/template/template';
import { Answers } from '../common/messages/per-sequence-replies';
import type { Config, Host } from '../common/lifecycle/behaviour';
import type { Hold } from '../common/lifecycle/input-queue';
import type { Intake } from '../common/messages/sequence-reader';
import { stripControls } from '../common/messages/message-reader';
import type { Memory } from '../common/windows/learner';

/** Sends each sequence to output 2 with its cluster, by the centres that its group has when it arrives. */
export class Labeller implements Memory {
  private readonly settings: MatchSettings;
  private readonly answers: Answers;

  constructor(
    private readonly host: Host,
    config: Config,
    intake: Intake,
    private readonly centers: Centers,
  ) {
    this.settings = resolveOptions(matchOptions, config);
    this.answers = new Answers(host, intake);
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
    if (dimension !== expected) throw new InputError(this.host.RED._('error.unlikeCenters', { dimension, expected }));
    this.answers.assertRoomFor(sequences);

    return (msg, hold) =>
      this.answers.ask<Match>({
        msg,
        hold,
        group,
        sequences,
        work: (sequence, run) => run({ kind: 'match', sequences: [sequence], templates, settings: this.settings }),
        answer: (labelled, match) => {
          stripControls(labelled);
          labelled.dtw = { ...match, id: templates[match.index].id };
          this.host.node.send([null, labelled]);
        },
      });
  }
}
