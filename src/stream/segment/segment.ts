import type { Sequence, State } from '../../sequence/sequence';
import { PagedReadings } from '../paged-readings';

export interface Reading {
  /** Epoch milliseconds, or NaN if it came without a time. */
  readonly time: number;
  /** One for each channel, NaN where it is missing. */
  readonly values: readonly State[];
  readonly fields?: readonly string[];
  /** Of every channel, such as "W", when the values or their names told. */
  readonly unit?: string;
  /** What is held against the threshold. NaN if it is missing. */
  readonly level: number;
  readonly id?: State;
  readonly fromFile?: boolean;
}

/** Where a reading's time came from: its arrival, a sensor whose clock agrees with ours, another, or a file. */
export const PACES = ['arrival', 'live', 'delayed', 'file'] as const;
export type Pace = (typeof PACES)[number];

const OVERHEAD_BYTES = 512;

/** The readings of a segment that has not ended yet. */
export class OpenSegment {
  /** Their times never decrease. There is at least one. */
  readonly readings: PagedReadings;
  /** How many readings there are up to the last active one, and its time. */
  active = 0;
  activeAt = NaN;
  /** Its last reading was above the threshold. */
  wasAbove = false;
  /** How many readings have a missing value. */
  gaps = 0;
  id?: State;
  pace: Pace = 'arrival';
  /** When the last reading arrived. */
  arrival = 0;
  bytes = OVERHEAD_BYTES;

  constructor(
    readonly dimension: number,
    readonly fields?: readonly string[],
    readonly unit?: string,
  ) {
    this.readings = new PagedReadings(dimension);
  }

  /** Its last reading was active. */
  get isAtWork(): boolean {
    return this.active === this.readings.length;
  }
}

/** Why a segment ended. See docs/segment.md. */
// prettier-ignore
export const ENDINGS = [
  'quiet', 'count', 'time', 'field', 'silence', 'idle', 'flush', 'complete', 'clock', 'fields', 'limit',
] as const;
export type Ending = (typeof ENDINGS)[number];

export interface Segment {
  readonly topic: string;
  readonly sequence: Sequence;
  /** The times of the first and the last reading, and how many there were, before any resampling. */
  readonly start: number;
  readonly end: number;
  readonly readings: number;
  readonly endedBy: Ending;
  readonly id?: State;
}

/** Roughly what keeping some cells costs, with their times. */
export function bytesOfCells(cells: readonly State[], dimension: number): number {
  let bytes = 8 * (cells.length + cells.length / dimension);
  for (const cell of cells) if (typeof cell === 'string') bytes += cell.length;
  return bytes;
}
