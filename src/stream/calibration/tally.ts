import * as v from 'valibot';
import { packedNumbers, packNumbers } from '../packing';

const BINS_AN_OCTAVE = 6;
const MOST_BINS = 160;

export interface Bin {
  /** The weighted average of what fell into it. */
  value: number;
  weight: number;
  count: number;
}

/** The least value with `share` of the weight at or below it, among entries in ascending order. NaN for none. */
export function quantileOf(entries: readonly Pick<Bin, 'value' | 'weight'>[], share: number): number {
  let left = share * entries.reduce((total, { weight }) => total + weight, 0);
  return (entries.find(({ weight }) => (left -= weight) <= 0) ?? entries.at(-1))?.value ?? NaN;
}

/** A weighted histogram of any scale in bounded memory. Its bins widen with their distance from an origin. */
export class Tally {
  private bins = new Map<number, Bin>();
  private origin = 0;
  /** Nearer to the origin than this, values share a bin. */
  private grain = 0;

  get weight(): number {
    let total = 0;
    for (const { weight } of this.bins.values()) total += weight;
    return total;
  }

  add(value: number, weight: number, count = 1): void {
    if (!(weight > 0)) return;
    const key = this.keyOf(value);
    const bin = this.bins.get(key);
    if (!bin) {
      this.bins.set(key, { value, weight, count });
      if (this.bins.size > MOST_BINS) this.coarsen();
      return;
    }
    bin.weight += weight;
    bin.count += count;
    bin.value += (value - bin.value) * (weight / bin.weight);
  }

  sorted(): Bin[] {
    return [...this.bins.values()].sort((a, b) => a.value - b.value);
  }

  quantile(share: number): number {
    return quantileOf(this.sorted(), share);
  }

  /** Moves the finest bins to `origin`, unless they are within `tolerance` of it. */
  focusOn(origin: number, tolerance: number): void {
    if (Math.abs(origin - this.origin) <= tolerance) return;
    this.origin = origin;
    this.refill();
  }

  /** Halves the say of the past. */
  fade(): void {
    for (const bin of this.bins.values()) bin.weight /= 2;
  }

  pack(): string {
    const bins = this.sorted().flatMap(({ value, weight, count }) => [value, weight, count]);
    return packNumbers(Float64Array.of(this.origin, this.grain, ...bins));
  }

  static readonly packed: v.GenericSchema<unknown, Tally> = v.pipe(
    packedNumbers,
    v.check(({ length }) => length % 3 === 2),
    v.transform((numbers) => {
      const tally = new Tally();
      [tally.origin, tally.grain] = numbers;
      for (let at = 2; at < numbers.length; at += 3) tally.add(numbers[at], numbers[at + 1], numbers[at + 2]);
      return tally;
    }),
  );

  private keyOf(value: number): number {
    const offset = value - this.origin;
    if (Math.abs(offset) <= this.grain) return 1;
    // Keys are even above the origin and odd below, so none of them is 1.
    return 4 * Math.round(BINS_AN_OCTAVE * Math.log2(Math.abs(offset))) + (offset < 0 ? 3 : 0);
  }

  /** Merges the quarter of the bins that is nearest to the origin. */
  private coarsen(): void {
    const offsets = Float64Array.from(this.bins.values(), ({ value }) => Math.abs(value - this.origin));
    this.grain = offsets.sort()[MOST_BINS / 4];
    this.refill();
  }

  private refill(): void {
    const bins = this.sorted();
    this.bins = new Map();
    for (const { value, weight, count } of bins) this.add(value, weight, count);
  }
}
