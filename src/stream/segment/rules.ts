// When a segment starts and ends, by the readings' own times and by the clock.
import { namesRoute } from '../../input/cells/field-names';
import { MINUTE, wallClockOf } from '../../input/time/zones';
import type { Limits } from '../../options/engine';
import type { Observation } from '../calibration/calibration';
import type { Tuning } from '../calibration/tuning';
import type { Ending, OpenSegment, Pace, Reading } from './segment';
import type { SegmentSettings } from './segment-settings';

/** A sensor whose times are this near to their arrival is live. */
const LIVE_WITHIN = 5000;
/** How long a sensor's last reading before a boundary may take to arrive. */
const BOUNDARY_GRACE = 1000;
/** A file ends by its last row. This is for one whose last row was filtered out on the way. */
const FILE_PATIENCE = 10 * MINUTE;

function areSame(a: readonly string[] = [], b: readonly string[] = []): boolean {
  return a === b || (a.length === b.length && a.every((name, at) => name === b[at]));
}

export function paceOf({ time, fromFile }: Reading, open: OpenSegment | undefined, now: number): Pace {
  if (fromFile) return 'file';
  if (Number.isNaN(time)) return open?.pace ?? 'arrival';
  return Math.abs(time - now) <= LIVE_WITHIN ? 'live' : 'delayed';
}

/** The reading's own time. Without one, its arrival, on the clock that the readings before it went by. */
export function timeOf({ time }: Reading, open: OpenSegment | undefined, now: number, arrival: number): number {
  if (!Number.isNaN(time)) return time;
  return open?.pace === 'delayed' || open?.pace === 'file' ? open.readings.end + arrival - open.arrival : now;
}

const routes = new WeakMap<readonly string[], boolean>();

export function observationOf(
  { level, values, fields, unit }: Reading,
  time: number,
  settings: SegmentSettings,
): Observation {
  if (settings.thresholdField) return { time, level, isRoute: false };
  if (fields && !routes.has(fields)) routes.set(fields, namesRoute(fields));
  const [first] = values;
  return {
    time,
    level,
    unit,
    state: typeof first === 'string' ? first : undefined,
    isRoute: fields ? routes.get(fields) === true : false,
  };
}

/** The milliseconds after the last active reading at which quiet ends the segment. */
export function quietOf({ isAtWork }: OpenSegment, tuning: Tuning, patient: boolean): number {
  if (isAtWork) return 1000 * tuning.silenceSeconds;
  return 1000 * (patient ? tuning.patientSeconds : tuning.quietSeconds);
}

export class Rules {
  private readonly boundaries = new WeakMap<OpenSegment, number>();

  constructor(
    private readonly settings: SegmentSettings,
    private readonly limits: Limits,
  ) {}

  isFull({ readings, gaps }: OpenSegment): boolean {
    const { mode, missing, segmentSize } = this.settings;
    return mode === 'count' && readings.length - (missing === 'interpolate' ? 0 : gaps) >= segmentSize;
  }

  /** Why a reading at `time` cannot join the segment, if it cannot. */
  endingBefore(open: OpenSegment, reading: Reading, time: number, tuning: Tuning, quiet: number): Ending | undefined {
    const { mode } = this.settings;
    const { resampleSeconds, quietSeconds } = tuning;
    const { id, values, fields } = reading;
    if (mode === 'field' && id !== undefined && open.id !== undefined && String(id) !== String(open.id)) return 'field';
    if (open.readings.end - time > Math.max(quietSeconds < Infinity ? 1000 * quietSeconds : 0, MINUTE)) return 'clock';
    if (time >= this.boundaryOf(open)) return 'time';
    if (time - open.activeAt > quiet) return 'quiet';
    if (this.isFull(open)) return 'count';
    if (values.length > 0 && fields && !areSame(fields, open.fields)) return 'fields';
    const bins =
      resampleSeconds && this.settings.resampleSeconds !== 'auto'
        ? (time - open.readings.start) / (resampleSeconds * 1000)
        : 0;
    return Math.max(open.readings.length, bins) >= this.limits.maxSegmentPoints ? 'limit' : undefined;
  }

  /** When, by our clock, the segment ends if nothing more arrives. */
  silentAt(open: OpenSegment, quiet: number): number {
    const { arrival, pace, activeAt } = open;
    if (pace === 'file') return arrival + FILE_PATIENCE;
    const grace = pace === 'arrival' ? 0 : BOUNDARY_GRACE;
    if (pace !== 'delayed') {
      return arrival + Math.min(activeAt + quiet, this.boundaryOf(open) + grace) - open.readings.end;
    }
    // Its times say nothing about ours, so only a whole silence counts, and a hitch in a replay is none.
    const span = this.settings.mode === 'time' ? this.settings.segmentSeconds * 1000 : Infinity;
    return arrival + Math.min(quiet, span) + LIVE_WITHIN;
  }

  idleAt({ arrival }: OpenSegment): number {
    return arrival + (this.settings.idleSeconds * 1000 || Infinity);
  }

  /** In time mode, the next round time on the zone's clocks, so that days run from midnight to midnight. */
  private boundaryOf(open: OpenSegment): number {
    if (this.settings.mode !== 'time') return Infinity;
    const known = this.boundaries.get(open);
    if (known !== undefined) return known;
    const clock = wallClockOf(this.settings.timeZone);
    const { start } = open.readings;
    const span = this.settings.segmentSeconds * 1000;
    const offset = clock.offsetAt(start);
    const shown = (Math.floor((start + offset) / span) + 1) * span;
    const boundary =
      (span > 60 * MINUTE ? clock.instantsOf(shown).find((at) => at > start) : undefined) ?? shown - offset;
    this.boundaries.set(open, boundary);
    return boundary;
  }
}
