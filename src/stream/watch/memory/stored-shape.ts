// A past cycle's readings in about a kilobyte, as text, so that memory and the saved state can share them.
import * as v from 'valibot';
import { lengthOf, type Sequence } from '../../../sequence/sequence';
import { packedSequence, packSequence } from '../../packing';
import { resampleHeld } from '../../segment/resample';
import { finiteNumber, parseStored, storedState } from '../../snapshot';

const MOST_STEPS = 300;
const MOST_FIXES = 600;
const LEVELS = 0xffff;

const evenShape = v.pipe(
  v.object({
    /** Base64 of 16-bit levels, point after point. */
    levels: v.string(),
    /** For each channel, the value of level 0 and the step to the next. */
    scales: v.pipe(v.array(finiteNumber), v.minLength(2)),
    states: v.optional(v.array(storedState)),
    fields: v.optional(v.array(v.string())),
    unit: v.optional(v.string()),
  }),
  v.check(({ levels, scales }) => {
    const { length } = Buffer.from(levels, 'base64');
    return length > 0 && scales.length % 2 === 0 && length % scales.length === 0;
  }),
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

/** `interval` is the sensor's beat in seconds, or 0 if it has none. */
export function shapeOf(sequence: Sequence, times: Float64Array, interval: number): StoredShape {
  if (sequence.geographic) return { trip: packSequence(thinnedTrip(sequence, times)) };
  const { dimension, states, fields, unit } = sequence;
  const span = times[times.length - 1] - times[0];
  const steps = Math.max(1, Math.min(MOST_STEPS, Math.round(span / 1000 / interval)));
  // A little short, so that rounding leaves the last reading a bin of its own.
  const { values } = resampleHeld(sequence, times, (span / steps) * (1 - 1e-9) || 1, states !== undefined);

  const bytes = Buffer.alloc(2 * values.length);
  const scales: number[] = [];
  for (let channel = 0; channel < dimension; channel++) {
    const own = values.filter((_, at) => at % dimension === channel);
    const least = Math.min(...own);
    const step = states ? 1 : Math.max(...own) / LEVELS - least / LEVELS || 1;
    own.forEach((value, at) => {
      bytes.writeUInt16LE(Math.min(Math.round(value / step - least / step), LEVELS), 2 * (at * dimension + channel));
    });
    scales.push(least, step);
  }
  const labels = { ...(fields && { fields: [...fields] }), ...(unit && { unit }) };
  return { levels: bytes.toString('base64'), scales, ...(states && { states: [...states] }), ...labels };
}

export function sequenceOf({ shape, start, end }: { shape: StoredShape; start: number; end: number }): Sequence {
  if ('trip' in shape) return parseStored(packedSequence, shape.trip);
  const { levels, scales, ...labels } = shape;
  const bytes = Buffer.from(levels, 'base64');
  const dimension = scales.length / 2;
  const values = new Float64Array(bytes.length / 2);
  for (let at = 0; at < values.length; at++) {
    const channel = at % dimension;
    values[at] = scales[2 * channel] + scales[2 * channel + 1] * bytes.readUInt16LE(2 * at);
  }
  const times = new Float64Array(lengthOf({ values, dimension }));
  for (let at = 0; at < times.length; at++) times[at] = start + ((end - start) * at) / (times.length - 1 || 1);
  return { values, dimension, times, ...labels };
}

/** Only cycles of one kind can be compared. */
export function kindOfShape(shape: StoredShape): string {
  return 'trip' in shape ? 'route' : `${shape.states ? 'states' : 'numbers'} ${shape.scales.length / 2}`;
}
