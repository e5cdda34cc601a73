import type { NodeMessage } from 'node-red';
import { asError, InputError } from '../../../src/base/errors';
import { isRecord } from '../../../src/input/cells/kinds';
import { FieldReport } from '../../../src/input/fields/field-report';
import { type Accompanying, assertReadable, readPayload, type ReadSettings, toBatch } from '../../../src/input/read';
import { inputOptions } from '../../../src/options/input';
import { resolveOptions } from '../../../src/options/option';
import { readingOptions } from '../../../src/options/reading';
import type { Sequence } from '../../../src/sequence/sequence';
import { assertSequenceSize } from '../../../src/stream/limits';
import { assertPayloadSize } from '../../../src/stream/payload-limits';
import type { Config, Host } from '../lifecycle/behaviour';
import { LatestByTopic } from '../views/latest-by-topic';
import { MessageReader } from './message-reader';

/** The message's value of this name for one sequence: for a batch, its entry in that list. */
export type Beside = (name: 'times' | 'weight' | 'timestamp') => unknown;

/** Reads a message's sequence, or its batch of them, within the limits. */
export class SequenceReader extends MessageReader {
  readonly isBatch: boolean;
  readonly settings: ReadSettings;
  /** What `guessed` was for each topic's last sequence. */
  readonly guesses = new LatestByTopic<string>();
  private readonly report = new FieldReport();

  constructor(
    private readonly host: Host,
    config: Config,
    metric: ReadSettings['metric'],
  ) {
    super(host.RED, config);
    this.isBatch = resolveOptions(inputOptions, config).input === 'batch';
    this.settings = { ...resolveOptions(readingOptions, config), metric };
    assertReadable(this.settings);
  }

  /** The fields that it chose by itself in the last message, such as "ENERGY.Power". */
  get guessed(): string | undefined {
    return this.report.guessed;
  }

  get guessedTime(): string | undefined {
    return this.report.guessedTime;
  }

  /** The paths of the last message's usable fields, also if that message was refused. */
  get availableFields(): string[] {
    return this.report.availableFields;
  }

  /** For a sequence that is not the message's own, such as a reference. */
  toSequence(data: unknown, times?: unknown, fields?: unknown, settings = this.settings): Sequence {
    assertPayloadSize(data, this.host.limits, false, settings.encoding);
    return this.readWithin(data, settings, { times, fields });
  }

  /** All of the message's sequences, each passed through `accept`. One that is bad fails the whole message. */
  read<Accepted>(
    msg: NodeMessage,
    accept: (sequence: Sequence, beside: Beside) => Accepted,
    settings = this.settings,
  ): Accepted[] {
    const { RED } = this.host;
    const { fields, unit } = msg;
    // The segment node's times may count from a device's start.
    const inMilliseconds = Array.isArray(msg.times) && isRecord(msg.dtw) && msg.dtw.endedBy !== undefined;
    const group = this.groupOf(msg);
    const readOne = (data: unknown, beside: Beside): Accepted => {
      const sequence = this.readWithin(
        data,
        settings,
        { times: beside('times'), fields, unit, inMilliseconds },
        this.report,
      );
      const accepted = accept(sequence, beside);
      if (this.guessed) this.guesses.set(group, this.guessed, this.guessed.length);
      else this.guesses.delete(group);
      return accepted;
    };
    const payload = this.dataOf(msg);
    assertPayloadSize(payload, this.host.limits, this.isBatch, settings.encoding);
    this.report.guessed = this.report.guessedTime = undefined;
    this.report.see([]);
    this.host.noteFields(group, this);
    if (!this.isBatch) return [readOne(payload, (name) => msg[name])];

    const batch = toBatch(payload, settings);
    if (batch.length === 0) throw new InputError(RED._('error.emptyBatch'), { code: 'empty' });
    return batch.map((data, index) => {
      const beside: Beside = (name) => {
        const value = msg[name];
        if (!Array.isArray(value)) return value;
        if (value.length === batch.length) return value[index];
        throw new InputError(RED._('error.batchList', { name, total: batch.length }), { code: 'batch' });
      };
      try {
        return readOne(data, beside);
      } catch (thrown) {
        const error = asError(thrown);
        error.message = RED._('error.inBatch', { index, cause: error.message });
        throw error;
      }
    });
  }

  private readWithin(data: unknown, settings: ReadSettings, beside: Accompanying, report?: FieldReport): Sequence {
    const sequence = readPayload(data, settings, beside, report);
    assertSequenceSize(sequence, this.host.limits);
    return sequence;
  }
}
