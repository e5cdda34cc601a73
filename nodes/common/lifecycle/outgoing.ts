// What a node has sent or reported, and how that is saved while it waits.
import { deserialize, serialize } from 'node:v8';
import type { NodeMessage } from 'node-red';
import * as v from 'valibot';
import { parseStored } from '../../../src/stream/snapshot';
import type { Recipient } from './wiring';

export const OUTGOING_VERSION = 1;

export interface Outgoing {
  /** Counts up, in the order of sending. */
  readonly number: number;
  readonly outputs: NodeMessage[][];
  /** With this, the one message is for Catch. */
  readonly error?: Error & { code?: unknown };
  /** Those that a deploy cut it off from. The others have it. */
  readonly onlyTo?: readonly Recipient[];
  readonly perishable?: boolean;
}

const stored = v.object({
  number: v.pipe(v.number(), v.safeInteger()),
  outputs: v.pipe(
    v.string(),
    v.transform((text): unknown => deserialize(Buffer.from(text, 'base64'))),
    v.array(v.array(v.looseObject({}))),
  ),
  error: v.optional(v.object({ name: v.string(), message: v.string(), code: v.optional(v.string()) })),
  onlyTo: v.optional(v.array(v.object({ port: v.number(), id: v.string() }))),
});

/** V8's format keeps Buffers, dates and NaN. Nothing comes of messages with a function or an HTTP request in them. */
export function serializeMessages({ outputs }: Outgoing): Buffer | undefined {
  try {
    return outputs.flat().some((msg) => msg.res) ? undefined : serialize(outputs);
  } catch {
    return undefined;
  }
}

export function packOutgoing({ number, error, onlyTo }: Outgoing, messages: Buffer): object {
  const code = typeof error?.code === 'string' ? error.code : undefined;
  const cause = error && { name: error.name, message: error.message, code };
  return { number, outputs: messages.toString('base64'), error: cause, onlyTo };
}

export function unpackOutgoing(data: unknown): Outgoing {
  const { error, ...rest } = parseStored(stored, data);
  return { ...rest, error: error && Object.assign(new Error(), error) };
}
