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

const STRIDE = 4;

/** Bursts in order, as one flat list, since a node may hold a hundred for each of a thousand machines. */
export class BurstLog {
  private readonly numbers: number[] = [];

  constructor(bursts: readonly Burst[] = []) {
    for (const { start, end, energy, pause } of bursts) this.numbers.push(start, end, energy, pause);
  }

  get length(): number {
    return this.numbers.length / STRIDE;
  }

  all(): Burst[] {
    return burstsIn(this.numbers);
  }

  /** Work that begins where the latest burst ends is part of it. */
  add(start: number, seconds: number, energy: number): void {
    const { numbers } = this;
    const latest = numbers.length - STRIDE;
    if (numbers.at(1 - STRIDE) !== start) return void numbers.push(start, start + seconds, energy, 0);
    numbers[latest + 1] += seconds;
    numbers[latest + 2] += energy;
  }

  pack(): string {
    return packNumbers(Float64Array.from(this.numbers));
  }

  static readonly packed: v.GenericSchema<unknown, BurstLog> = v.pipe(
    packedNumbers,
    v.check(({ length }) => length % STRIDE === 0),
    v.transform((numbers) => new BurstLog(burstsIn(numbers))),
  );
}

function burstsIn(numbers: ArrayLike<number>): Burst[] {
  const bursts: Burst[] = [];
  for (let at = 0; at < numbers.length; at += STRIDE)
    bursts.push({ start: numbers[at], end: numbers[at + 1], energy: numbers[at + 2], pause: numbers[at + 3] });
  return bursts;
}
