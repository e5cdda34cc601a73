import { isRecord } from '../input/cells/kinds';
import { toSequence } from '../input/read';
import { limitOptions } from '../options/engine';
import { type Resolved, resolveOptions } from '../options/option';
import { AUTOMATIC, type segmentOptions } from '../options/segment';
import { lengthOf, pointAt, type Points, type State, toReadings } from '../sequence/sequence';
import { numbersOf, type SettledNumbers } from '../stream/calibration/tuning';
import { Level } from '../stream/segment/level';
import { cutLog } from '../stream/segment/cut-log';
import { feedRows } from '../stream/segment/feed';
import { rowsIn } from '../stream/segment/payload-rows';
import type { Reading } from '../stream/segment/segment';
import { resolveSegmentSettings, type SegmentSettings } from '../stream/segment/segment-settings';
import { Source } from '../stream/segment/source';
import { readTimes } from '../input/time-list';
import type { ReadOptions } from './reading';

export type SegmentOptions = Omit<ReadOptions, 'metric'> &
  Partial<Omit<Resolved<typeof segmentOptions>, 'input' | 'partialSeconds'>>;

export interface Segmentation<Value extends State = State> {
  sequences: { points: Points<Value>; times: number[]; fields?: string[]; unit?: string }[];
  settings: SettledNumbers;
}

const UNLIMITED = { ...resolveOptions(limitOptions), maxBufferedBytes: Infinity };

/** Rows keep the fields that are no values, of which the threshold or the id may be one. */
function readingsInRows(payload: unknown, settings: SegmentSettings): Reading[] {
  const { rows, times, fields } = rowsIn(payload, { ...settings, input: 'batch' }, false);
  const readings: Reading[] = [];
  const source = new Source(settings, Date.now);
  const envelope = { message: {}, fields: fields as string[], fromFile: true, many: true, timed: times !== undefined };
  const receiver = { sourceOf: () => source, add: (_: string, each?: Reading) => void (each && readings.push(each)) };
  Array.from(feedRows(rows, readTimes(times, rows.length, settings), envelope, () => '', receiver));
  return readings.map((reading, at) => (Number.isNaN(reading.time) ? { ...reading, time: 1000 * at } : reading));
}

function readingsIn(payload: unknown, settings: SegmentSettings): Reading[] {
  const list = isRecord(payload) ? payload.points : payload;
  if (Array.isArray(list) && list.length === 0) return [];
  if (settings.mode === 'field' || settings.thresholdField) return readingsInRows(payload, settings);
  const sequence = toSequence(payload, settings);
  const { fields, times, unit } = sequence;
  const level = new Level(settings.threshold === 'auto');
  return Array.from({ length: lengthOf(sequence) }, (_, at) => {
    const point = pointAt(sequence, at);
    const [time, values] = [times?.[at] ?? 1000 * at, Array.isArray(point) ? point : [point]];
    return { time, values, fields, unit, level: level.of(values, fields, time), fromFile: true };
  });
}

/**
 * Cuts a log of readings into cycles or trips, as the segment node does, but with the whole log in view. Readings
 * without times count as one a second. O(n) time.
 * @example segment({ points: watts, times }).sequences.length // 24
 */
export function segment<Value extends State = number>(
  readings: unknown,
  options?: SegmentOptions,
): Segmentation<Value> {
  const settings = resolveSegmentSettings(options ?? {}, AUTOMATIC);
  const sequences: Segmentation<Value>['sequences'] = [];
  const steps = cutLog(readingsIn(readings, settings), settings, UNLIMITED, ({ sequence }) => {
    sequences.push(toReadings(sequence) as (typeof sequences)[number]);
  });
  let step = steps.next();
  while (!step.done) step = steps.next();
  return { sequences, settings: numbersOf(step.value.tuning, settings) };
}
