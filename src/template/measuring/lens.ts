import { floats } from '../../base/scratch';
import { pairOf, warpingCost } from '../../kernel';
import { lengthOf, type Point, pointAt, type Points, type Sequence, toPoints } from '../../sequence/sequence';
import { Space } from '../../sequence/space';
import type { Norms } from '../template';
import { channelOf } from './signal';
import { indexOfMost } from './quantiles';

/** Keeps the square root from blowing up the noise around zero. */
const KNEE = 0.01;
/** What is higher than a channel is for this share of the time is a spike. */
export const HIGHEST_SHARE = 0.98;
/** With fewer bins, one of them may be a whole phase. */
const LEAST_BINS_TO_SMOOTH = 32;

export const keyOfState = (point: Point | readonly Point[]): string =>
  Array.isArray(point) && point.length > 1 ? JSON.stringify(point.map(String)) : String(point);

export const medianOfThree = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** Whether outlines of so many bins are smoothed. */
export const smooths = ({ states }: Lens, bins: number): boolean => bins >= LEAST_BINS_TO_SMOOTH && !states;

/** How a template looks at readings. States become a channel each, so that all else deals in numbers alone. */
export class Lens {
  readonly width: number;
  readonly states: Norms['states'];
  readonly scales: Norms['scales'];
  readonly topShare: number;
  /** Where features lie: with power 1 for distances, and with power 2 for finding phases. */
  readonly absolute: Space;
  readonly squared: Space;
  private readonly channels: ReadonlyMap<string, number>;
  private readonly weight: number;

  constructor({ states, scales, topShare = HIGHEST_SHARE }: Pick<Norms, 'states' | 'scales'> & { topShare?: number }) {
    this.topShare = topShare;
    this.states = states;
    this.scales = scales;
    this.width = scales.length;
    this.absolute = new Space('euclidean', this.width, 1);
    this.squared = new Space('euclidean', this.width, 2);
    this.channels = new Map(states?.map((state, channel) => [keyOfState(state), channel]));
    this.weight = 1 / Math.sqrt(states ? 2 : this.width);
  }

  channelOfState(point: Point | readonly Point[]): number {
    return this.channels.get(keyOfState(point)) ?? this.width - 1;
  }

  /** A sequence's points as `width` numbers each. */
  encoded(sequence: Sequence): Float64Array {
    if (!this.states) return sequence.values;
    const count = lengthOf(sequence);
    const values = floats(count * this.width);
    for (let at = 0; at < count; at++) values[at * this.width + this.channelOfState(pointAt(sequence, at))] = 1;
    return values;
  }

  /** Among states, each point becomes the known one that has its largest share. */
  decoded(values: Float64Array): Points {
    const { states, width } = this;
    if (!states) return toPoints({ values, dimension: width });
    return Array.from({ length: values.length / width }, (_, at) =>
      structuredClone(states[indexOfMost(values.subarray(at * width, at * width + states.length))]),
    ) as Points;
  }

  /** From 0 at rest to about 1 at the top. What rests at zero goes by its root, so that a pump shows beside a heater. */
  feature(value: number, channel: number): number {
    const { origin, size } = this.scales[channel];
    const share = (value - origin) / size;
    if (origin !== 0 || this.states) return this.weight * share;
    return this.weight * Math.sign(share) * (Math.sqrt(Math.abs(share) + KNEE) - Math.sqrt(KNEE));
  }

  /** The value that has this feature. */
  level(feature: number, channel: number): number {
    const { origin, size } = this.scales[channel];
    const scaled = feature / this.weight;
    if (origin !== 0 || this.states) return origin + size * scaled;
    return size * scaled * (Math.abs(scaled) + 2 * Math.sqrt(KNEE));
  }

  features(values: Float64Array): Float64Array {
    const features = floats(values.length);
    for (let at = 0; at < values.length; at++) features[at] = this.feature(values[at], at % this.width);
    return features;
  }

  /** Each bin all in the state that it is in most. */
  private dominant(bins: Float64Array): Float64Array {
    const pure = floats(bins.length);
    for (let from = 0; from < bins.length; from += this.width)
      pure[from + indexOfMost(bins.subarray(from, from + this.width))] = 1;
    return pure;
  }

  /** The median of each three bins, which removes flicker and keeps edges. */
  smoothed(bins: Float64Array, binsOfWhole: number = bins.length / this.width): Float64Array {
    const { width } = this;
    if (this.states) return this.dominant(bins);
    if (bins.length < 3 * width || !smooths(this, binsOfWhole)) return bins;
    const smooth = floats(bins.length);
    for (let at = 0; at < bins.length; at++) {
      const middle = at < width ? at + width : at >= bins.length - width ? at - width : at;
      smooth[at] = medianOfThree(bins[middle - width], bins[middle], bins[middle + width]);
    }
    return smooth;
  }

  channel(values: Float64Array, channel: number, from?: number, to?: number): Float64Array {
    return channelOf(values, this.width, channel, from, to);
  }

  /** Between two rows of features, for each bin, when they may warp by `band` bins. */
  distance(a: Float64Array, b: Float64Array, band?: number): number {
    return (warpingCost(pairOf(this.absolute, a, b, band)) * this.width) / Math.max(a.length, b.length);
  }
}
