import { InputError } from '../../base/errors';
import { located } from '../../input/fields/row-reader';
import type { Reading } from './segment';
import type { Envelope, Source } from './source';

const ROWS_A_STEP = 200;
const ROWS_THAT_SHOW_ORDER = 50;

/** Work that pauses at each `yield`, so that a long array holds nothing else up. */
export type Steps = Generator<void, void>;

export interface Receiver {
  sourceOf(topic: string): Source;
  /** Undefined stands for a row that lacks its time. */
  add(topic: string, reading: Reading | undefined): void;
}

const endsStep = (count: number): boolean => count % ROWS_A_STEP === ROWS_A_STEP - 1;

function mostlyFall(times: readonly number[]): boolean {
  return times.reduce((trend, time, at) => trend + (Math.sign(time - times[at - 1]) || 0), 0) < 0;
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
    const own = topics.size === 1 ? rows : indices.map((index) => rows[index]);
    const reader = source.prepare(own, envelope);
    if (own.length > 1) {
      if (reader.dimension === 0 && topics.size === 1) throw new InputError('The rows have no values.');
      for (let step = 0; step < own.length; step++) {
        reader.survey(own[step]);
        if (endsStep(step)) yield;
      }
      const listed = times && indices.slice(0, ROWS_THAT_SHOW_ORDER).map((index) => times[index]);
      if (mostlyFall(listed ?? reader.peekTimes(own.slice(0, ROWS_THAT_SHOW_ORDER)))) indices.reverse();
    }
    for (let step = 0; step < indices.length; step++) {
      const index = indices[step];
      try {
        receiver.add(topic, source.read(reader, rows[index], envelope, times?.[index]));
      } catch (error) {
        if (refused++ === 0) failure = envelope.many ? located(error, `At index ${index}`) : error;
      }
      if (endsStep(step)) yield;
    }
    if (topics.size > 1) yield;
  }
  if (refused > 1) (failure as Error).message += ` In all, ${refused} of ${rows.length} rows were refused.`;
  if (refused > 0) throw failure;
}
