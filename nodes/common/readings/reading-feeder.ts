import type { NodeMessage } from 'node-red';
import { describeValue, InputError } from '../../../src/base/errors';
import { isList, isMissing, isRecord } from '../../../src/input/cells/kinds';
import { cellOf } from '../../../src/input/fields/columns';
import { readTimes } from '../../../src/input/time-list';
import { isRecentEpoch } from '../../../src/input/time/epochs';
import { assertPayloadSize } from '../../../src/stream/payload-limits';
import { feedRows, type Receiver, type Steps } from '../../../src/stream/segment/feed';
import { type Rows, rowsIn } from '../../../src/stream/segment/payload-rows';
import type { SegmentSettings } from '../../../src/stream/segment/segment-settings';
import type { Envelope, Source } from '../../../src/stream/segment/source';
import type { Host } from '../lifecycle/behaviour';
import { asks, MessageReader } from '../messages/message-reader';

/** The streams of a node that takes single readings, one for each topic. */
export interface Streams extends Receiver {
  names(): string[];
  reset(name: string): void;
  /** Ends the open segment now. */
  flush(name: string): void;
  /** The stream is over, so what follows may have other fields and another spelling. */
  complete(name: string): void;
  /** Completes every stream that came from a file. */
  completeFiles(): void;
}

/** Home Assistant's nodes send the bare state, with the event beside it. */
const ENTITY_UNIT = { name: '', keys: ['data', 'new_state', 'attributes', 'unit_of_measurement'] };

/** A log read by the file in node. A file that is polled for its one reading is a live sensor. */
function isFromFile({ filename, parts }: NodeMessage, { rows }: Rows): boolean {
  return typeof filename === 'string' && (isRecord(parts) ? parts.count !== 1 : rows.length > 1);
}

function isLastPart({ parts }: NodeMessage): boolean {
  return !isRecord(parts) || parts.index === Number(parts.count) - 1;
}

function envelopeOf(msg: NodeMessage, rows: Rows, times: unknown): Envelope {
  const { many, fields = msg.fields, unit = msg.unit ?? cellOf(msg, ENTITY_UNIT) } = rows;
  const named = Array.isArray(fields) && fields.every((name) => typeof name === 'string');
  return {
    message: msg,
    columns: msg.columns,
    fields: named ? [...fields] : undefined,
    unit: typeof unit === 'string' && unit !== '' ? unit : undefined,
    fromFile: isFromFile(msg, rows),
    many,
    timed: !isMissing(times),
  };
}

/** Takes the readings and the commands out of messages. */
export class ReadingFeeder {
  private readonly messages: MessageReader;
  /** Present when each row names its own group, as with groupBy "payload.vehicle". */
  private readonly rowGroups?: MessageReader;
  /** Of the rows at hand. */
  private source?: Source;
  private readonly receiver: Receiver = {
    sourceOf: (topic) => {
      const source = (this.source = this.topics.sourceOf(topic));
      this.host.noteFields(topic, source);
      return source;
    },
    add: (topic, reading) => {
      if (this.source?.takeHandover()) this.topics.flush(topic);
      this.topics.add(topic, reading);
    },
    retract: (topic) => this.topics.retract?.(topic),
  };

  constructor(
    private readonly host: Host,
    private readonly settings: SegmentSettings,
    private readonly topics: Streams,
  ) {
    const { RED } = host;
    const { property, groupBy } = settings;
    this.messages = new MessageReader(RED, settings);
    if (groupBy.startsWith(`${property}.`)) {
      this.rowGroups = new MessageReader(RED, { groupBy: groupBy.slice(property.length + 1) });
    }
  }

  *take(msg: NodeMessage): Steps {
    const { topics, settings, rowGroups } = this;
    const name = this.messages.groupOf(msg);
    if (asks(msg, 'reset')) for (const each of this.addressed(name)) topics.reset(each);
    const bare = this.isBare(msg);
    let endsFile = false;
    try {
      if (bare) return this.assertUnderstood(msg, name);
      const data = this.messages.dataOf(msg);
      if (data === undefined)
        throw new InputError(`The message has no ${describeValue(settings.property)}.`, { code: 'noData' });
      assertPayloadSize(data, this.host.limits, false, settings.encoding);
      const rows = rowsIn(data, settings, isList(msg.times));
      const times = rows.many ? (rows.times ?? msg.times) : undefined;
      const envelope = envelopeOf(msg, rows, times);
      endsFile = envelope.fromFile && isLastPart(msg);
      const groupOf = (row: unknown): string => rowGroups?.groupOf(row as NodeMessage) ?? name;
      yield* feedRows(rows.rows, readTimes(times, rows.rows.length, settings), envelope, groupOf, this.receiver);
      this.assertUnderstood(msg, name);
    } catch (error) {
      const oneColumn = typeof msg.columns === 'string' && !msg.columns.includes(',');
      if (error instanceof InputError && oneColumn) error.message += ` ${this.host.RED._('error.oneColumn')}`;
      throw error;
    } finally {
      // A faulty last reading does not keep the rest from being sent.
      if (asks(msg, 'flush')) for (const each of this.addressed(name)) topics.flush(each);
      if (asks(msg, 'complete') || endsFile) {
        topics.complete(name);
        // One file can hold many groups, and the csv node may end it with a message that has no topic.
        if (rowGroups || (bare && name === '')) topics.completeFiles();
      }
    }
  }

  /** A stream that ends before it has had a reading says why, and does not wait for more messages. */
  private assertUnderstood(msg: NodeMessage, name: string): void {
    if (!asks(msg, 'flush') && !asks(msg, 'complete')) return;
    for (const each of this.topics.names())
      if (name === '' || each === name) this.topics.sourceOf(each).assertUnderstood();
  }

  private addressed(name: string): string[] {
    return name === '' ? this.topics.names() : [name];
  }

  /** Beside a command, a number is a last reading, unless it is an Inject node's timestamp. So is a state that completes. */
  private isBare(msg: NodeMessage): boolean {
    const data = this.messages.dataOf(msg);
    if (!this.messages.isBareControl(msg)) return false;
    if (typeof data === 'number') return isRecentEpoch(data) || asks(msg, 'reset');
    return !(data && this.settings.valueType === 'state' && asks(msg, 'complete'));
  }
}
