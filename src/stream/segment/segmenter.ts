import { InputError } from '../../base/errors';
import type { Limits } from '../../options/engine';
import { assertBufferedBytes, assertGroups, LimitError } from '../limits';
import type { SnapshotWriter } from '../snapshot';
import { finish } from './finish';
import { joinPieces, nameOfPiece, type Piece, pieceCountOf, savePiece } from './pieces';
import { paceOf, Rules, timeOf } from './rules';
import { bytesOfCells, emptySegment, type Ending, type OpenSegment, type Reading, type Segment } from './segment';
import type { SegmentSettings } from './segment-settings';

export interface SegmenterParts {
  readonly settings: SegmentSettings;
  readonly limits: Limits;
  readonly now: () => number;
  readonly writer: SnapshotWriter;
  /** Hears of every segment that ends. A blip comes without one. */
  readonly onEnd: (topic: string, endedBy: Ending, segment: Segment | undefined) => void;
}

/** Cuts each topic's readings into segments. It has no timer: call `expire` when the clock reaches `due`. */
export class Segmenter {
  /** No segment ends by the clock before this. */
  due = Infinity;
  private readonly segments = new Map<string, OpenSegment>();
  private readonly rules: Rules;
  private bytes = 0;

  constructor(private readonly parts: SegmenterParts) {
    this.rules = new Rules(parts.settings, parts.limits);
  }

  get open(): ReadonlyMap<string, Readonly<OpenSegment>> {
    return this.segments;
  }

  /** Returns the time that the reading was given. One that is refused still ends the segment before it, if that is over. */
  add(topic: string, reading: Reading): number {
    const now = this.parts.now();
    let open = this.segments.get(topic);
    const pace = paceOf(reading, open, now);
    let time = timeOf(reading, open, now);
    const ending = open && this.rules.endingBefore(open, reading, time);
    if (ending) {
      this.end(topic, ending);
      open = undefined;
    }
    const active = this.rules.isActive(reading);
    if (!open && (!active || reading.values.length === 0)) return time;

    const values = open && reading.values.length === 0 ? new Array<number>(open.dimension).fill(NaN) : reading.values;
    const bytes = bytesOfCells(values, values.length);
    assertBufferedBytes(this.bytes + bytes, this.parts.limits);
    open ??= this.begin(topic, reading);
    if (values.length !== open.dimension) {
      throw new InputError(`The reading has dimension ${values.length}, but those before it have ${open.dimension}.`);
    }
    // A reading that is slightly out of order keeps its place, and takes the time of the one before it.
    time = Math.max(time, open.times.at(-1) ?? time);
    open.times.push(time);
    for (const value of values) open.cells.push(value);
    if (active) open.active = open.times.length;
    if (values.some(Number.isNaN)) open.gaps++;
    open.id ??= reading.id;
    open.pace = pace;
    open.arrival = now;
    open.bytes += bytes;
    this.bytes += bytes;

    if (this.rules.isFull(open)) this.end(topic, 'count');
    else {
      savePiece(this.parts.writer, topic, open, pieceCountOf(open) - 1);
      this.watch(open);
    }
    return time;
  }

  end(topic: string, endedBy: Ending): void {
    const open = this.segments.get(topic);
    if (!open) return;
    this.discard(topic);
    this.parts.onEnd(topic, endedBy, finish(topic, open, endedBy, this.parts.settings));
  }

  discard(topic: string): void {
    const open = this.segments.get(topic);
    if (!open) return;
    this.segments.delete(topic);
    this.bytes -= open.bytes;
    for (let index = 0; index < pieceCountOf(open); index++) this.parts.writer.remove(nameOfPiece(topic, index));
  }

  /** Ends the segments whose sensors have been silent for too long. */
  expire(): void {
    const now = this.parts.now();
    this.due = Infinity;
    for (const [topic, open] of this.segments) {
      if (this.rules.silentAt(open) <= now) this.end(topic, 'silence');
      else if (this.rules.idleAt(open) <= now) this.end(topic, 'idle');
      else this.watch(open);
    }
  }

  /** Takes back one topic's saved pieces. Returns how many readings were in those that did not fit the rest. */
  restore(topic: string, pieces: readonly Piece[]): number {
    const { writer, now } = this.parts;
    const { open, lost } = joinPieces(pieces);
    // The time that we were away is not the sensor's silence.
    open.arrival = now();
    this.segments.set(topic, open);
    this.bytes += open.bytes;
    this.watch(open);
    for (const { index } of pieces) writer.remove(nameOfPiece(topic, index));
    for (let index = 0; index < pieceCountOf(open); index++) savePiece(writer, topic, open, index);
    return lost;
  }

  private begin(topic: string, { values, fields }: Reading): OpenSegment {
    const { limits } = this.parts;
    assertGroups(this.segments.size + 1, limits);
    if (values.length > limits.maxDimensions) {
      throw new LimitError('maxDimensions', limits.maxDimensions, `The reading has dimension ${values.length}`);
    }
    const open = emptySegment(values.length, fields);
    this.segments.set(topic, open);
    this.bytes += open.bytes;
    return open;
  }

  private watch(open: OpenSegment): void {
    this.due = Math.min(this.due, this.rules.silentAt(open), this.rules.idleAt(open));
  }
}
