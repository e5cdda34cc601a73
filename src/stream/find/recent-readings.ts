import * as v from 'valibot';
import { assemble } from '../../input/fields/samples';
import { type Sequence, type State } from '../../sequence/sequence';
import { storedState } from '../snapshot';
import type { Readings } from './live-search';

/** What a reading says about its channels. */
export type Channels = Pick<Sequence, 'dimension' | 'fields' | 'unit'>;

export const readingNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Unpacks what `pack` made. */
export const packedReadings = v.pipe(
  v.object({
    first: readingNumber,
    cuts: v.array(readingNumber),
    channels: v.object({
      dimension: readingNumber,
      fields: v.optional(v.array(v.string())),
      unit: v.optional(v.string()),
    }),
    cells: v.array(storedState),
    times: v.array(v.pipe(v.number(), v.finite())),
  }),
  v.check(({ channels, cells, times }) => cells.length === times.length * channels.dimension),
);

/** The readings of a stream that a hit may still need. They are numbered from the stream's beginning. */
export class RecentReadings implements Readings {
  /** The number of the first one that is kept. */
  first = 0;
  channels: Channels = { dimension: 0 };
  private cuts: number[] = [];
  private cells: State[] = [];
  private times: number[] = [];

  static unpack(packed: v.InferOutput<typeof packedReadings>): RecentReadings {
    return Object.assign(new RecentReadings(), packed);
  }

  get end(): number {
    return this.first + this.times.length;
  }

  get lastTime(): number | undefined {
    return this.times.at(-1);
  }

  push(values: readonly State[], time: number, { fields, unit }: Omit<Channels, 'dimension'>): void {
    this.channels = { dimension: values.length, fields, unit };
    for (const value of values) this.cells.push(value);
    this.times.push(time);
  }

  cut(): void {
    if (this.cuts.at(-1) !== this.end) this.cuts.push(this.end);
  }

  cutFrom(index: number): number {
    return this.cuts.find((cut) => cut >= index) ?? Infinity;
  }

  cellAt(index: number, channel: number): State {
    return this.cells[(index - this.first) * this.channels.dimension + channel];
  }

  forgetBefore(index: number): void {
    const count = index - this.first;
    this.cells.splice(0, count * this.channels.dimension);
    this.times.splice(0, count);
    this.first = index;
    this.cuts = this.cuts.filter((cut) => cut > index);
  }

  sequenceOf(start: number, end: number): Sequence {
    const [from, to] = [start - this.first, end - this.first];
    const { dimension } = this.channels;
    return assemble({
      ...this.channels,
      cells: this.cells.slice(from * dimension, to * dimension),
      times: this.times.slice(from, to),
    });
  }

  pack(): object {
    const { first, cuts, channels, cells, times } = this;
    return { first, channels, cuts: [...cuts], cells: [...cells], times: [...times] };
  }
}
