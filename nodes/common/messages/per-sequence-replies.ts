import type { NodeMessage } from 'node-red';
import { Lanes, type RunJob } from '../../../src/engine/task-lanes';
import type { Sequence } from '../../../src/sequence/sequence';
import { assertBufferedBytes, assertWaitingJobs, bytesOf } from '../../../src/stream/limits';
import type { Host } from '../lifecycle/behaviour';
import type { Hold } from '../lifecycle/input-queue';
import type { SequenceReader } from './sequence-reader';
import { splitBatch } from './split-batch';

export interface Question<Result> {
  readonly msg: NodeMessage;
  readonly hold: Hold;
  readonly group: string;
  readonly sequences: readonly Sequence[];
  work(sequence: Sequence, run: RunJob): Promise<Result>;
  /** `msg` is the input message or, for a batch, a message of this sequence's own. */
  answer(msg: NodeMessage, result: Result, sequence: Sequence): void;
}

/** Answers each of a message's sequences with a message, in input order within a group. */
export class PerSequenceReplies {
  readonly lanes: Lanes;
  private bytes = 0;

  constructor(
    private readonly host: Host,
    private readonly reader: SequenceReader,
  ) {
    this.lanes = new Lanes(host);
  }

  assertRoomFor(sequences: readonly Sequence[]): void {
    const { limits } = this.host;
    this.host.assertMessageRoom();
    assertWaitingJobs(this.lanes.size + sequences.length, limits);
    assertBufferedBytes(
      sequences.reduce((sum, sequence) => sum + bytesOf(sequence), this.bytes),
      limits,
    );
  }

  ask<Result>({ msg, hold, group, sequences, work, answer }: Question<Result>): void {
    const partFor = this.reader.isBatch ? splitBatch(this.host.RED, msg, this.reader.property, sequences) : undefined;
    sequences.forEach((sequence, index) => {
      const release = hold();
      const bytes = bytesOf(sequence);
      this.bytes += bytes;
      this.lanes.add(group, {
        work: (run) => work(sequence, run).finally(() => (this.bytes -= bytes)),
        succeed: (result) => {
          answer(partFor?.(index) ?? msg, result, sequence);
          release();
        },
        fail: (error) => {
          if (!partFor) return release(error);
          try {
            this.host.fail(error, partFor(index));
            release();
          } catch {
            // Making the part's message may be the very thing that failed.
            release(error);
          }
        },
      });
    });
  }
}
