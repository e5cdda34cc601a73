import * as v from 'valibot';
import { tripMetres } from '../../../template/routes/trips/trip';
import type { Findings } from '../../calibration/tuning';
import type { Segment } from '../../segment/segment';
import { finiteNumber } from '../../snapshot';
import { shapeOf, storedShape } from './stored-shape';

export const natural = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

export const storedCycle = v.object({
  cycle: natural,
  start: finiteNumber,
  end: finiteNumber,
  /** Of the first channel. Null for states and trips. */
  peak: v.nullable(finiteNumber),
  energy: v.nullable(finiteNumber),
  metres: v.optional(finiteNumber),
  /** The id of the programme that it belongs to, or is nearest to. */
  programme: v.nullable(natural),
  /** "unusual" is a known programme gone wrong, and "new" is like none. */
  verdict: v.picklist(['learning', 'usual', 'unusual', 'new']),
  score: v.nullable(finiteNumber),
  reasons: v.array(v.string()),
  /** The user's word, which beats the verdict. */
  mark: v.optional(v.picklist(['sound', 'faulty'])),
  /** It was new, and its like has come again. */
  recurred: v.optional(v.boolean()),
  shape: storedShape,
});

/** A finished cycle, as plain JSON. It is replaced, never changed. */
export type Cycle = Readonly<v.InferOutput<typeof storedCycle>>;
export type Verdict = Pick<Cycle, 'programme' | 'verdict' | 'score' | 'reasons'>;

export const UNJUDGED: Verdict = { programme: null, verdict: 'learning', score: null, reasons: [] };

function measuresOf({ sequence, end }: Segment, times: Float64Array): Pick<Cycle, 'peak' | 'energy' | 'metres'> {
  const { values, dimension, states, geographic } = sequence;
  if (geographic) return { peak: null, energy: null, metres: tripMetres(sequence) };
  if (states) return { peak: null, energy: null };
  let [peak, energy] = [values[0], 0];
  for (let at = 0; at < times.length; at++) {
    peak = Math.max(peak, values[at * dimension]);
    // The last bin of a resampled cycle begins before its end.
    energy += values[at * dimension] * (((times[at + 1] ?? end) - times[at]) / 3.6e6);
  }
  return { peak, energy: Number.isFinite(energy) ? energy : null };
}

export function cycleOf(number: number, segment: Segment, found: Findings | undefined): Cycle {
  const { sequence, start, end } = segment;
  const times = sequence.times as Float64Array;
  const shape = shapeOf(sequence, times, found && !found.onChange ? found.interval : 0);
  return { cycle: number, start, end, ...measuresOf(segment, times), ...UNJUDGED, shape };
}
