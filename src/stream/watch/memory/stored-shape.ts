// A past cycle's readings as JSON that compresses to a few hundred bytes.
import * as v from 'valibot';
import { lengthOf, type Sequence } from '../../../sequence/sequence';
import { clamp } from '../../../template/measuring/quantiles';
import { packedSequence, packSequence } from '../../packing';
import { resampleHeld } from '../../segment/resample';
import { finiteNumber, parseStored, storedState } from '../../snapshot';

const MOST_STEPS = 300;
const MOST_FIXES = 600;
/** A channel's range has between so many levels, and a step is at most this share of its usual change. */
const LEVELS = { least: 0xfff, most: 0xffff, ofChange: 0.25 };

const evenShape = v.pipe(
  v.object({
    /** Point after point, by how many levels each channel moves. It starts from level 0. */
    moves: v.custom<number[]>((moves) => Array.isArray(moves) && moves.every(Number.isSafeInteger)),
    /** For each channel, the value of level 0 and the step to the next. */
    scales: v.pipe(v.array(finiteNumber), v.minLength(2)),
    states: v.optional(v.array(storedState)),
    fields: v.optional(v.array(v.string())),
    unit: v.optional(v.string()),
  }),
  v.check(
    ({ moves, scales }) => moves.length > 0 && scales.length % 2 === 0 && (2 * moves.length) % scales.length === 0,
  ),
);
const tripShape = v.object({ trip: v.custom<object>((trip) => v.is(packedSequence, trip)) });

export const storedShape = v.union([evenShape, tripShape]);
export type StoredShape = v.InferOutput<typeof storedShape>;

function thinnedTrip(trip: Sequence, times: Float64Array): Sequence {
  const count = Math.min(times.length, MOST_FIXES);
  const kept = Array.from({ length: count }, (_, at) => Math.round((at * (times.length - 1)) / (count - 1 || 1)));
  const values = Float64Array.from(kept.flatMap((at) => [trip.values[2 * at], trip.values[2 * at + 1]]));
  return { ...trip, values, times: Float64Array.from(kept, (at) => times[at]) };
}

/** Digits far below a channel's own noise would take most of the room, and tell nothing. */
function stepOf(values: Float64Array): number {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const stepFor = (levels: number): number => most / levels - least / levels;
  const changes = values.map((value, at) => Math.abs(value - values[at > 0 ? at - 1 : 0]));
  return clamp(LEVELS.ofChange * changes.sort()[changes.length >> 2], stepFor(LEVELS.most), stepFor(LEVELS.least)) || 1;
}

/** `interval` is the sensor's beat in seconds, or 0 if it has none. */
export function shapeOf(sequence: Sequence, times: Float64Array, interval: number): StoredShape {
  if (sequence.geographic) return { trip: packSequence(thinnedTrip(sequence, times)) };
  const { dimension, states, fields, unit } = sequence;
  const span = times[times.length - 1] - times[0];
  const steps = Math.max(1, Math.min(MOST_STEPS, Math.round(span / 1000 / interval)));
  // A little short, so that rounding leaves the last reading a bin of its own.
  const { values } = resampleHeld(sequence, times, (span / steps) * (1 - 1e-9) || 1, states !== undefined);

  const moves = Array.from(values, () => 0);
  const scales: number[] = [];
  for (let channel = 0; channel < dimension; channel++) {
    const own = values.filter((_, at) => at % dimension === channel);
    const least = Math.min(...own);
    const step = states ? 1 : stepOf(own);
    const levels = own.map((value) => Math.round(value / step - least / step));
    levels.forEach((level, at) => (moves[at * dimension + channel] = level - (at > 0 ? levels[at - 1] : 0)));
    scales.push(least, step);
  }
  const labels = { ...(fields && { fields: [...fields] }), ...(unit && { unit }) };
  return { moves, scales, ...(states && { states: [...states] }), ...labels };
}

export function sequenceOf({ shape, start, end }: { shape: StoredShape; start: number; end: number }): Sequence {
  if ('trip' in shape) return parseStored(packedSequence, shape.trip);
  const { moves, scales, ...labels } = shape;
  const dimension = scales.length / 2;
  const values = new Float64Array(moves.length);
  const levels = new Float64Array(dimension);
  for (let at = 0; at < values.length; at++) {
    const channel = at % dimension;
    values[at] = scales[2 * channel] + scales[2 * channel + 1] * (levels[channel] += moves[at]);
  }
  const times = new Float64Array(lengthOf({ values, dimension }));
  for (let at = 0; at < times.length; at++) times[at] = start + ((end - start) * at) / (times.length - 1 || 1);
  return { values, dimension, times, ...labels };
}
