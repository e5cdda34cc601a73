import { InputError } from '../../base/errors';
import type { Limits } from '../../options/engine';
import type { Calibration } from '../calibration/calibration';
import { CALIBRATION_PREFIX, Calibrations } from '../calibration/calibrations';
import { isTuned, type Tuning } from '../calibration/tuning';
import { assertBufferedBytes, assertGroups, LimitError } from '../limits';
import type { SnapshotWriter } from '../snapshot';
import { finish, isBlip } from './finish';
import { joinPieces, nameOfPiece, type Piece, readPiece, savePiece } from './pieces';
import { observationOf, paceOf, quietOf, Rules, timeOf } from './rules';
import type { State } from '../../sequence/sequence';
import { bytesOfCells, type Ending, OpenSegment, type Reading, type Segment } from './segment';
import type { SegmentSettings } from './segment-settings';

export interface SegmenterParts {
  readonly settings: SegmentSettings;
  readonly limits: Limits;
  readonly now: () => number;
  /** The clock of silence, idleness and `due`. Absent: `now`. */
  readonly runningTime?: () => number;
  readonly writer: SnapshotWriter;
  /** Hears of every segment that ends. A blip comes without one. `at` is when it was over, by the readings' times. */
  readonly onEnd: (
    topic: string,
    endedBy: Ending,
    segment: Segment | undefined,
    at: number,
    open: Readonly<OpenSegment>,
  ) => void;
  /** Hears of each reading that an open segment gains. */
  readonly onAdded?: (topic: string, open: Readonly<OpenSegment>) => void;
  /** What the owner knows of an open segment: that it is no blip, that it is not over either, or nothing just yet. */
  readonly regard?: (topic: string) => 'cycle' | 'unfinished' | 'waiting' | undefined;
  /** For a log that has been gone through already. */
  readonly settled?: Calibration;
}

/** Cuts each topic's readings into segments. It has no timer: call `expire` when the clock reaches `due`. */
export class Segmenter {
  /** No segment ends by the clock before this. */
  due = Infinity;
  readonly calibrations: Calibrations;
  private readonly isTuned: boolean;
  private readonly segments = new Map<string, OpenSegment>();
  private readonly restored = new Map<string, Piece[]>();
  /** For a topic at rest, its last reading if that may have caught the start of work. */
  private readonly leadIns = new Map<string, { readonly time: number; readonly values: readonly State[] }>();
  private readonly rules: Rules;
  private readonly runningTime: () => number;
  private bytes = 0;

  constructor(private readonly parts: SegmenterParts) {
    this.rules = new Rules(parts.settings, parts.limits);
    this.calibrations = new Calibrations(parts.settings, parts.limits, parts.writer);
    this.runningTime = parts.runningTime ?? parts.now;
    this.isTuned = isTuned(parts.settings);
  }

  get open(): ReadonlyMap<string, Readonly<OpenSegment>> {
    return this.segments;
  }

  tuningOf(topic: string): Tuning {
    return this.parts.settled?.tuning ?? this.calibrations.tuningOf(topic);
  }

  /**
   * Returns the time that the reading was given. One that is refused still ends the segment before it, if that is over.
   * `between` is called after that ending, and before the reading is taken.
   */
  add(topic: string, reading: Reading, between?: (time: number) => void): number {
    const [now, arrival] = [this.parts.now(), this.runningTime()];
    let open = this.segments.get(topic);
    const pace = paceOf(reading, open, now);
    const time = timeOf(reading, open, now, arrival);
    // What came before is judged as the clock would have judged it, had this reading been late.
    const ending =
      open && this.rules.endingBefore(open, reading, time, this.tuningOf(topic), this.quietOf(topic, open));
    if (ending) {
      this.end(topic, ending);
      open = undefined;
    }
    between?.(time);
    const isAbove = this.isAbove(topic, reading, time);
    const isEdge = !isAbove && reading.level > this.tuningOf(topic).edge;
    const active = isAbove || (isEdge && open?.wasAbove === true);
    const leadIn = this.leadIns.get(topic);
    this.leadIns.delete(topic);
    if (!open && isEdge) this.leadIns.set(topic, { time, values: reading.values });
    if (!open && (!active || reading.values.length === 0)) return time;

    const values = open && reading.values.length === 0 ? new Array<number>(open.dimension).fill(NaN) : reading.values;
    assertBufferedBytes(this.bytes + bytesOfCells(values, values.length), this.parts.limits);
    open ??= this.begin(topic, reading);
    if (values.length !== open.dimension) {
      throw new InputError(`The reading has dimension ${values.length}, but those before it have ${open.dimension}.`);
    }
    open.id ??= reading.id;
    open.pace = pace;
    open.arrival = arrival;
    open.wasAbove = isAbove;
    const lead = leadIn?.values.length === open.dimension ? time - leadIn.time : NaN;
    if (leadIn && lead > 0 && lead <= 1000 * this.tuningOf(topic).quietSeconds)
      this.append(topic, open, leadIn.time, leadIn.values, true);
    const last = open.readings.length > 0 ? open.readings.end : time;
    if (!active && open.isAtWork && time - 1 > last && !values.some(Number.isNaN) && this.tuningOf(topic).holds) {
      this.append(topic, open, time - 1, open.readings.slice(open.active - 1).cells, true);
    }
    // A reading that is slightly out of order keeps its place, and takes the time of the one before it.
    this.append(topic, open, Math.max(time, last), values, active);
    if (this.rules.isFull(open)) this.end(topic, 'count');
    else this.watch(topic, open);
    return Math.max(time, last);
  }

  /** The open segment as it would be if it ended now. Undefined while it is a blip. */
  peek(topic: string, endedBy: Ending): Segment | undefined {
    const open = this.segments.get(topic);
    if (!open) return undefined;
    const { settings, limits, regard } = this.parts;
    const tuning = this.tuningOf(topic);
    if (endedBy !== 'limit' && !regard?.(topic) && isBlip(open, settings, tuning)) return undefined;
    const seconds = (open.readings.end - open.readings.start) / 1000;
    const step = tuning.resampleSeconds && Math.max(tuning.resampleSeconds, seconds / limits.maxSegmentPoints);
    return finish(topic, open, endedBy, settings, step);
  }

  end(topic: string, endedBy: Ending): void {
    const open = this.segments.get(topic);
    if (!open) return;
    const segment = this.peek(topic, endedBy);
    const waited = endedBy === 'quiet' || endedBy === 'silence' ? open.activeAt + this.quietOf(topic, open) : NaN;
    this.discard(topic);
    this.calibrations.save(topic);
    this.parts.onEnd(topic, endedBy, segment, Number.isFinite(waited) ? Math.round(waited) : open.readings.end, open);
  }

  discard(topic: string): void {
    this.leadIns.delete(topic);
    const open = this.segments.get(topic);
    if (!open) return;
    this.segments.delete(topic);
    this.bytes -= open.bytes;
    for (let index = 0; index < open.readings.pageCount; index++) this.parts.writer.remove(nameOfPiece(topic, index));
  }

  /** Call it when `regard` has changed without a reading. */
  review(topic: string): void {
    const open = this.segments.get(topic);
    if (open) this.watch(topic, open);
  }

  /** Ends the segments whose sensors have been silent for too long. */
  expire(): void {
    const now = this.runningTime();
    this.due = Infinity;
    for (const [topic, open] of this.segments) {
      if (this.rules.silentAt(open, this.quietOf(topic, open)) <= now) this.end(topic, 'silence');
      else if (this.rules.idleAt(open) <= now) this.end(topic, 'idle');
      else this.watch(topic, open);
    }
  }

  /** Takes back one of its snapshots. Call `start` after the last. */
  restoreSnapshot(name: string, data: unknown): void {
    if (name.startsWith(CALIBRATION_PREFIX)) return this.calibrations.restore(name, data);
    const piece = readPiece(data);
    if (name !== nameOfPiece(piece.topic, piece.index)) throw new InputError('Its name is not valid.');
    if (!this.restored.get(piece.topic)?.push(piece)) this.restored.set(piece.topic, [piece]);
  }

  /** Opens the restored segments. `onStray` hears of readings that fitted none. */
  start(onStray: (topic: string, total: number) => void): void {
    for (const [topic, pieces] of this.restored) {
      const total = this.restore(topic, pieces);
      if (total > 0) onStray(topic, total);
    }
    this.restored.clear();
  }

  /** Takes back one topic's saved pieces. Returns how many readings were in those that did not fit the rest. */
  restore(topic: string, pieces: readonly Piece[]): number {
    const { writer } = this.parts;
    const { open, lost } = joinPieces(pieces);
    // The time that we were away is not the sensor's silence.
    open.arrival = this.runningTime();
    this.segments.set(topic, open);
    this.bytes += open.bytes;
    this.watch(topic, open);
    for (const { index } of pieces) writer.remove(nameOfPiece(topic, index));
    for (let index = 0; index < open.readings.pageCount; index++) savePiece(writer, topic, open, index);
    return lost;
  }

  private begin(topic: string, { values, fields, unit }: Reading): OpenSegment {
    const { limits } = this.parts;
    assertGroups(this.segments.size + 1, limits);
    if (values.length > limits.maxDimensions) {
      throw new LimitError('maxDimensions', limits.maxDimensions, `The reading has dimension ${values.length}`);
    }
    const open = new OpenSegment(values.length, fields, unit);
    this.segments.set(topic, open);
    this.bytes += open.bytes;
    return open;
  }

  private isAbove(topic: string, reading: Reading, time: number): boolean {
    const { settings, settled } = this.parts;
    const observation = this.isTuned ? observationOf(reading, time, settings) : undefined;
    const isAbove = observation
      ? (settled?.isActive(observation) ?? this.calibrations.observe(topic, observation))
      : reading.level > this.tuningOf(topic).threshold;
    return settings.mode === 'activity' ? isAbove : !reading.values.some(Number.isNaN);
  }

  private append(topic: string, open: OpenSegment, time: number, values: readonly State[], active: boolean): void {
    const bytes = bytesOfCells(values, values.length);
    open.readings.add(time, values);
    if (active) [open.active, open.activeAt] = [open.readings.length, time];
    if (values.some(Number.isNaN)) open.gaps++;
    open.bytes += bytes;
    this.bytes += bytes;
    if (!this.rules.isFull(open)) savePiece(this.parts.writer, topic, open, open.readings.pageCount - 1);
    this.parts.onAdded?.(topic, open);
  }

  private quietOf(topic: string, open: OpenSegment): number {
    const regard = this.parts.regard?.(topic);
    return regard === 'waiting' ? Infinity : quietOf(open, this.tuningOf(topic), regard === 'unfinished');
  }

  private watch(topic: string, open: OpenSegment): void {
    this.due = Math.min(this.due, this.rules.silentAt(open, this.quietOf(topic, open)), this.rules.idleAt(open));
  }
}
