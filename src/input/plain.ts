// Every library call comes through here, so each shape of input has a small loop of its own.
import { types } from 'node:util';
import type { Sequence } from '../sequence/sequence';
import { LARGEST_SQUARED_VALUE } from '../sequence/usable';
import { fromEpoch, isRecentEpoch } from './time/epochs';

type Allocate = (length: number) => Float64Array;

const ownArray: Allocate = (length) => new Float64Array(length);

function readNumbers(numbers: readonly unknown[], allocate: Allocate): Sequence | undefined {
  const values = allocate(numbers.length);
  // An import would be looked up for each value.
  const largest = LARGEST_SQUARED_VALUE;
  for (let at = 0; at < values.length; at++) {
    const value = numbers[at];
    if (typeof value !== 'number' || !(Math.abs(value) <= largest)) return undefined;
    values[at] = value;
  }
  return { values, dimension: 1 };
}

function readVectors(vectors: readonly unknown[], dimension: number, allocate: Allocate): Sequence | undefined {
  const values = allocate(vectors.length * dimension);
  const largest = LARGEST_SQUARED_VALUE;
  for (let index = 0, at = 0; index < vectors.length; index++) {
    const vector = vectors[index];
    if (!Array.isArray(vector) || vector.length !== dimension) return undefined;
    // Two channels at a time is quicker. An odd last one is taken twice.
    for (let next = 0; next < dimension; next += 2) {
      const other = Math.min(next + 1, dimension - 1);
      const first: unknown = vector[next];
      const second: unknown = vector[other];
      if (typeof first !== 'number' || typeof second !== 'number') return undefined;
      if (!(Math.abs(first) <= largest && Math.abs(second) <= largest)) return undefined;
      values[at + next] = first;
      values[at + other] = second;
    }
    at += dimension;
  }
  const mayHoldTimes = isRecentEpoch(values[0]) || isRecentEpoch(values[dimension - 1]);
  return mayHoldTimes ? undefined : { values, dimension };
}

function readTyped(numbers: ArrayLike<number>, allocate: Allocate): Sequence | undefined {
  const values = allocate(numbers.length);
  values.set(numbers);
  for (let at = 0; at < values.length; at++) if (!(Math.abs(values[at]) <= LARGEST_SQUARED_VALUE)) return undefined;
  return values.length > 0 ? { values, dimension: 1 } : undefined;
}

/** Copies numbers whose squares can be summed, or equally long arrays of them. Undefined for anything else. */
export function readPlain(payload: unknown, allocate: Allocate = ownArray): Sequence | undefined {
  if (Array.isArray(payload)) {
    const first: unknown = payload[0];
    if (typeof first === 'number') return readNumbers(payload, allocate);
    const last: unknown = payload[payload.length - 1];
    const even = Array.isArray(first) && Array.isArray(last) && first.length > 0 && first.length === last.length;
    return even ? readVectors(payload, first.length, allocate) : undefined;
  }
  if (!types.isTypedArray(payload) || Buffer.isBuffer(payload) || typeof payload[0] !== 'number') return undefined;
  return readTyped(payload as ArrayLike<number>, allocate);
}

/** Copies `count` epoch milliseconds that are in order. Undefined for anything else. */
export function readPlainTimes(list: unknown, count: number): Float64Array | undefined {
  const read = readPlain(list);
  if (read?.dimension !== 1 || read.values.length !== count) return undefined;
  const times = read.values;
  for (let at = 1; at < count; at++) if (times[at] < times[at - 1]) return undefined;
  return fromEpoch(times[0]) === times[0] && fromEpoch(times[count - 1]) === times[count - 1] ? times : undefined;
}
