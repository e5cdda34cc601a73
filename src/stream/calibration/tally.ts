import * as v from 'valibot';
import { packedNumbers, packNumbers } from '../packing';

/** A bin's key, value, weight and count. */
const STRIDE = 4;
const MOST_OCTAVES = 20;
/** More than the octaves that a float has below 1, so that keys rise with values. */
const OCTAVE_OF_ONE = 1100;

export interface Bin {
  /** The weighted average of what fell into it. */
  readonly value: number;
  readonly weight: number;
  readonly count: number;
}

/** The least value with `share` of the weight at or below it, among entries in ascending order. NaN for none. */
export function quantileOf(entries: readonly Pick<Bin, 'value' | 'weight'>[], share: number): number {
  let left = share * entries.reduce((total, { weight }) => total + weight, 0);
  return (entries.find(({ weight }) => (left -= weight) <= 0) ?? entries.at(-1))?.value ?? NaN;
}

/** A weighted histogram of any scale in bounded memory. Its bins widen with their distance from an origin. */
export class Tally {
  /** In ascending order. One flat list, since a node may hold thousands of tallies. */
  private bins: number[] = [];
  private origin = 0;
  /** Nearer to the origin than this, values share a bin. */
  private grain = 0;

  constructor(private readonly binsAnOctave: number) {}

  get weight(): number {
    let total = 0;
    for (let at = 2; at < this.bins.length; at += STRIDE) total += this.bins[at];
    return total;
  }

  add(value: number, weight: number): void {
    if (!(weight > 0)) return;
    this.insert(value, weight, 1);
    if (this.bins.length > STRIDE * MOST_OCTAVES * this.binsAnOctave) this.coarsen();
  }

  sorted(): Bin[] {
    const { bins } = this;
    const list: Bin[] = [];
    for (let at = 0; at < bins.length; at += STRIDE)
      list.push({ value: bins[at + 1], weight: bins[at + 2], count: bins[at + 3] });
    return list;
  }

  quantile(share: number): number {
    return quantileOf(this.sorted(), share);
  }

  /** Moves the finest bins to `origin`, unless they are within `tolerance` of it, and merges those within `grain` of it. */
  focusOn(origin: number, tolerance: number, grain: number): void {
    if (Math.abs(origin - this.origin) <= tolerance && grain <= 2 * this.grain) return;
    [this.origin, this.grain] = [origin, grain];
    this.refill();
  }

  /** Halves the say of the past. */
  fade(): void {
    for (let at = 2; at < this.bins.length; at += STRIDE) this.bins[at] /= 2;
  }

  pack(): string {
    const bins = this.bins.filter((_, at) => at % STRIDE > 0);
    return packNumbers(Float64Array.of(this.binsAnOctave, this.origin, this.grain, ...bins));
  }

  static readonly packed: v.GenericSchema<unknown, Tally> = v.pipe(
    packedNumbers,
    v.check((numbers) => numbers.length % 3 === 0 && numbers[0] >= 1),
    v.transform((numbers) => {
      const tally = new Tally(numbers[0]);
      [, tally.origin, tally.grain] = numbers;
      for (let at = 3; at < numbers.length; at += 3) tally.insert(numbers[at], numbers[at + 1], numbers[at + 2]);
      return tally;
    }),
  );

  private insert(value: number, weight: number, count: number): void {
    const { bins } = this;
    const offset = value - this.origin;
    const size = Math.abs(offset);
    const key =
      size <= this.grain ? 0 : Math.sign(offset) * Math.round(this.binsAnOctave * (OCTAVE_OF_ONE + Math.log2(size)));
    let [low, high] = [0, bins.length / STRIDE];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bins[STRIDE * middle] < key) low = middle + 1;
      else high = middle;
    }
    const at = STRIDE * low;
    if (bins[at] !== key) return void (this.bins = bins.toSpliced(at, 0, key, value, weight, count));
    bins[at + 2] += weight;
    bins[at + 3] += count;
    bins[at + 1] += (value - bins[at + 1]) * (weight / bins[at + 2]);
  }

  /** Merges the quarter of the bins that is nearest to the origin. */
  private coarsen(): void {
    const offsets = Float64Array.from(this.sorted(), ({ value }) => Math.abs(value - this.origin));
    this.grain = offsets.sort()[offsets.length >> 2];
    this.refill();
  }

  private refill(): void {
    const bins = this.sorted();
    this.bins = [];
    for (const { value, weight, count } of bins) this.insert(value, weight, count);
  }
}
