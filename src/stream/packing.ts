// Sequences as JSON, for snapshots and queues. Base64 keeps every bit, and is shorter and quicker than decimals.
import * as v from 'valibot';
import { lengthOf, type Sequence } from '../sequence/sequence';

export function packNumbers(numbers: Float64Array): string {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength).toString('base64');
}

/** Unchecked: stored text goes through `packedNumbers`. */
export function unpackNumbers(text: string): Float64Array {
  return new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}

export function packSequence({ values, times, ...rest }: Sequence): object {
  return { ...rest, values: packNumbers(values), ...(times && { times: packNumbers(times) }) };
}

/** Unpacks what `packNumbers` made. */
export const packedNumbers = v.pipe(
  v.string(),
  v.check((text) => {
    const bytes = Buffer.from(text, 'base64');
    // Buffer skips what is not base64, so damage shows only on the way back.
    return bytes.length % 8 === 0 && bytes.toString('base64') === text;
  }),
  v.transform(unpackNumbers),
  v.check((numbers) => numbers.every(Number.isFinite)),
);

function isConsistent(sequence: Sequence): boolean {
  const { values, times, states } = sequence;
  const length = lengthOf(sequence);
  if (length < 1 || !Number.isInteger(length)) return false;
  if (times && (times.length !== length || times.some((time, at) => time < times[at - 1]))) return false;
  return !states || values.every((index) => states[index] !== undefined);
}

/** Unpacks what `packSequence` made. */
export const packedSequence: v.GenericSchema<unknown, Sequence> = v.pipe(
  v.object({
    values: packedNumbers,
    dimension: v.pipe(v.number(), v.integer(), v.minValue(1)),
    times: v.optional(packedNumbers),
    states: v.optional(v.array(v.union([v.string(), v.number()]))),
    geographic: v.optional(v.boolean()),
    fields: v.optional(v.array(v.string())),
    unit: v.optional(v.string()),
    dropped: v.optional(v.number()),
  }),
  v.check((sequence) => isConsistent(sequence)),
);
