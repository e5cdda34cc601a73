import * as v from 'valibot';
import { packedNumbers, packNumbers } from '../packing';
import { quantileOf } from './tally';

/** A stretch of work, in seconds on the calibration's own clock. */
export interface Burst {
  readonly start: number;
  end: number;
  /** The level over standby, times seconds. */
  energy: number;
  /** The longest rest inside it. */
  pause: number;
}

export const durationOf = ({ start, end }: Burst): number => end - start;

/** The rests between bursts. */
export const gapsBetween = (bursts: readonly Burst[]): number[] =>
  bursts.slice(1).map(({ start }, at) => start - bursts[at].end);

/** Joins bursts across every rest of up to `seconds`. */
export function joined(bursts: readonly Burst[], seconds: number): Burst[] {
  const spans: Burst[] = [];
  for (const burst of bursts) {
    const last = spans.at(-1);
    if (last && burst.start - last.end <= seconds) {
      last.pause = Math.max(last.pause, burst.pause, burst.start - last.end);
      last.end = burst.end;
      last.energy += burst.energy;
    } else spans.push({ ...burst });
  }
  return spans;
}

export function quantileBy<Item>(
  items: readonly Item[],
  share: number,
  valueOf: (item: Item) => number,
  weightOf: (item: Item) => number = () => 1,
): number {
  const entries = items.map((item) => ({ value: valueOf(item), weight: weightOf(item) }));
  return quantileOf(
    entries.sort((a, b) => a.value - b.value),
    share,
  );
}

export function packBursts(bursts: readonly Burst[]): string {
  return packNumbers(Float64Array.from(bursts.flatMap(({ start, end, energy, pause }) => [start, end, energy, pause])));
}

export const packedBursts: v.GenericSchema<unknown, Burst[]> = v.pipe(
  packedNumbers,
  v.check(({ length }) => length % 4 === 0),
  v.transform((numbers) =>
    Array.from({ length: numbers.length / 4 }, (_, at) => {
      const [start, end, energy, pause] = numbers.subarray(4 * at);
      return { start, end, energy, pause };
    }),
  ),
);
