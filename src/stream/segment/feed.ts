import { InputError } from '../../base/errors';
import { located, type RowReader } from '../../input/fields/row-reader';
import type { Reading } from './segment';
import type { Envelope, Source } from './source';

const ROWS_A_STEP = 200;
const ROWS_THAT_SHOW_ORDER = 50;

/** Work that pauses at each `yield`, so that a long array holds nothing else up. */
export type Steps = Generator<void, void>;

export interface Receiver {
  sourceOf(topic: string): Source;
  /** Undefined stands for a message or a row without the reading, or without its time. */
  add(topic: string, reading: Reading | undefined): void;
  /** What was read so far was of the wrong field, or of several sources. The open segment is to be dropped. */
  retract?(topic: string): void;
}

const endsStep = (count: number): boolean => count % ROWS_A_STEP === ROWS_A_STEP - 1;

function mostlyFall(times: readonly number[]): boolean {
  return times.reduce((trend, time, at) => trend + (Math.sign(time - times[at - 1]) || 0), 0) < 0;
}

/** Undefined if the rows are in that order already. */
function newestLast(reader: RowReader, rows: readonly unknown[], listed?: readonly number[]): number[] | undefined {
  const first = listed?.slice(0, ROWS_THAT_SHOW_ORDER) ?? reader.peekTimes(rows.slice(0, ROWS_THAT_SHOW_ORDER));
  return mostlyFall(first) ? rows.map((_, at) => rows.length - 1 - at) : undefined;
}

/** For unfolded rows, whose days may run backwards while their hours run forwards. */
function byTime(reader: RowReader, rows: readonly unknown[]): number[] {
  const times = reader.peekTimes(rows).map((time) => time || 0);
  return rows.map((_, at) => at).sort((a, b) => times[a] - times[b]);
}

/** Hands each row to its topic, oldest first. A faulty row costs only itself, and the first is thrown at the end. */
export function* feedRows(
  rows: readonly unknown[],
  times: readonly number[] | undefined,
  envelope: Envelope,
  topicOf: (row: unknown) => string,
  receiver: Receiver,
): Steps {
  const topics = new Map<string, number[]>();
  for (let index = 0; index < rows.length; index++) {
    const topic = topicOf(rows[index]);
    if (!topics.get(topic)?.push(index)) topics.set(topic, [index]);
    if (endsStep(index)) yield;
  }

  let failure: unknown;
  let refused = 0;
  for (const [topic, indices] of topics) {
    const source = receiver.sourceOf(topic);
    const sent = topics.size === 1 ? rows : indices.map((index) => rows[index]);
    const own = source.decode(sent, envelope);
    if (own.length === 0) {
      receiver.add(topic, undefined);
      continue;
    }
    // Where rows were unfolded or joined, their places in the message are lost.
    const isAsSent = own.length === sent.length;
    const listed = times && isAsSent ? indices.map((index) => times[index]) : undefined;
    const reader = source.prepare(own, envelope);
    let order: number[] | undefined;
    if (own.length > 1) {
      const isTable = own === sent && topics.size === 1 && !reader.layout.partial;
      if (reader.dimension === 0 && isTable) throw new InputError('The rows have no values.');
      for (let step = 0; step < own.length; step++) {
        reader.survey(own[step]);
        if (endsStep(step)) yield;
      }
      order = own.length > sent.length ? byTime(reader, own) : newestLast(reader, own, listed);
    }
    for (let step = 0; step < own.length; step++) {
      const at = order?.[step] ?? step;
      try {
        let reading: Reading | undefined;
        try {
          reading = source.read(reader, own[at], envelope, listed?.[at]);
        } finally {
          if (source.takeRetraction()) receiver.retract?.(topic);
        }
        receiver.add(topic, reading);
      } catch (error) {
        if (refused++ === 0)
          failure = envelope.many ? located(error, `At index ${isAsSent ? indices[at] : at}`) : error;
      }
      if (endsStep(step)) yield;
    }
    if (topics.size > 1) yield;
  }
  if (refused > 1)
    (failure as Error).message += ` In all, ${refused} of ${Math.max(refused, rows.length)} rows were refused.`;
  if (refused > 0) throw failure;
}
