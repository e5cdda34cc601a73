import { atSequence, describeValue, InputError } from '../base/errors';
import { type ReadSettings, toScratchSequence } from '../input/read';
import { convertedTo } from '../input/same-unit';
import { spaceOptions } from '../options/algorithms';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import { type Points, type Sequence, type State, toPoints } from '../sequence/sequence';

export type ReadOptions = Partial<ReadSettings>;

export interface ReadSequence<Value extends State = State> {
  points: Points<Value>;
  /** Epoch milliseconds. */
  times?: number[];
  /** The channels' names. Latitude and longitude among them make the sequence a route. */
  fields?: string[];
  /** Such as "W", when the values or their field's name told. */
  unit?: string;
  /** How many missing samples were left out, if any were. */
  dropped?: number;
}

const resolveReading = resolverFor({ ...readingOptions, metric: spaceOptions.metric });

/** In the first unit that is told, where the others can be converted to it. */
export function readAll(payloads: unknown, settings: ReadSettings): Sequence[] {
  if (!Array.isArray(payloads)) throw new InputError(`The sequences must be an array, not ${describeValue(payloads)}.`);
  const sequences: Sequence[] = [];
  let unit: string | undefined;
  for (const payload of payloads) {
    const sequence = atSequence(sequences.length, () => toScratchSequence(payload, settings));
    sequences.push(convertedTo((unit ??= sequence.unit), sequence));
  }
  return sequences;
}

/**
 * Reads numbers, rows, text, bytes or GeoJSON as a sequence. Every other function reads its input the same way.
 * @example readSequence('1,5;2;3,25').points // [1.5, 2, 3.25]
 */
export function readSequence<Value extends State = number>(
  payload: unknown,
  options?: ReadOptions,
): ReadSequence<Value> {
  const sequence = toScratchSequence(payload, resolveReading(options));
  const { times, fields, unit, dropped } = sequence;
  return {
    points: toPoints(sequence) as Points<Value>,
    ...(times && { times: Array.from(times) }),
    ...(fields && { fields: [...fields] }),
    ...(unit && { unit }),
    ...(dropped ? { dropped } : {}),
  };
}
