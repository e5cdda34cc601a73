import type { NodeMessage } from 'node-red';
import { asError, InputError } from '../../../src/base/errors';
import { assertReadable, type ReadSettings, toBatch, toSequence } from '../../../src/input/read';
import { inputOptions } from '../../../src/options/input';
import { resolveOptions } from '../../../src/options/option';
import { readingOptions } from '../../../src/options/reading';
import type { Sequence } from '../../../src/sequence/sequence';
import { assertPointCount, assertSequenceSize } from '../../../src/stream/limits';
import type { Config, Host } from '../lifecycle/behaviour';
import { MessageReader } from './message-reader';

/** The message's value of this name for one sequence: for a batch, its entry in that list. */
export type Beside = (name: 'times' | 'weight' | 'timestamp') => unknown;

/** Reads a message's sequence, or its batch of them, within the limits. */
export class SequenceReader extends MessageReader {
  readonly isBatch: boolean;
  readonly settings: ReadSettings;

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

  toSequence(data: unknown, times?: unknown, fields?: unknown, settings = this.settings): Sequence {
    const { limits } = this.host;
    // Before it is read, where that can be known.
    if (Array.isArray(data) || (ArrayBuffer.isView(data) && !Buffer.isBuffer(data))) {
      assertPointCount((data as ArrayLike<unknown>).length, limits);
    }
    const sequence = toSequence(data, settings, times, fields);
    assertSequenceSize(sequence, limits);
    return sequence;
  }

  /** All of the message's sequences, each passed through `accept`. One that is bad fails the whole message. */
  read<Accepted>(
    msg: NodeMessage,
    accept: (sequence: Sequence, beside: Beside) => Accepted,
    settings = this.settings,
  ): Accepted[] {
    const { RED } = this.host;
    const readOne = (data: unknown, beside: Beside): Accepted =>
      accept(this.toSequence(data, beside('times'), msg.fields, settings), beside);
    if (!this.isBatch) return [readOne(this.dataOf(msg), (name) => msg[name])];

    const batch = toBatch(this.dataOf(msg));
    if (batch.length === 0) throw new InputError(RED._('error.emptyBatch'));
    return batch.map((data, index) => {
      const beside: Beside = (name) => {
        const value = msg[name];
        if (!Array.isArray(value)) return value;
        if (value.length === batch.length) return value[index];
        throw new InputError(RED._('error.batchList', { name, total: batch.length }));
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
}
