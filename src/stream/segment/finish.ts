import { namesRoute } from '../../input/cells/field-names';
import { assemble } from '../../input/fields/samples';
import type { Tuning } from '../calibration/tuning';
import { resample, resampleHeld } from './resample';
import type { Ending, OpenSegment, Segment } from './segment';
import type { SegmentSettings } from './segment-settings';

/** Whether the segment, up to its last active reading, is too short, or both short and weak. */
export function isBlip(open: OpenSegment, { mode, thresholdField }: SegmentSettings, tuning: Tuning): boolean {
  const { readings, dimension, fields = [] } = open;
  const seconds = ((mode === 'activity' ? open.activeAt : readings.end) - readings.start) / 1000;
  if (seconds < tuning.minSeconds) return true;
  if (seconds >= tuning.blip.seconds) return false;
  const { times, cells } = readings.slice(0, mode === 'activity' ? open.active : readings.length);
  if (thresholdField || namesRoute(fields) || typeof cells[0] === 'string') return seconds < tuning.blip.seconds / 2;
  let energy = 0;
  for (let at = 1; at < times.length; at++) {
    const values = cells.slice((at - 1) * dimension, at * dimension) as number[];
    const level = dimension === 1 ? values[0] : Math.hypot(...values);
    energy += ((level - tuning.standby) * (times[at] - times[at - 1])) / 1000 || 0;
  }
  return energy < tuning.blip.energy;
}

/** Undefined for a segment that has no whole reading. */
export function finish(
  topic: string,
  open: OpenSegment,
  endedBy: Ending,
  settings: SegmentSettings,
  step: number | undefined,
): Segment | undefined {
  const { mode, missing, valueType, resampleSeconds } = settings;
  const { dimension, fields, unit, id } = open;
  const readings = mode === 'activity' && endedBy !== 'limit' ? open.active : open.readings.length;
  const { times, cells } = open.readings.slice(0, readings);
  const [start, end] = [times[0], times[readings - 1]];
  const isWhole = (_: number, index: number): boolean =>
    !cells.slice(index * dimension, (index + 1) * dimension).some(Number.isNaN);
  if (!times.some(isWhole)) return undefined;

  const discrete = valueType === 'state';
  const fill = discrete ? 'hold' : 'line';
  const read = assemble({ cells, dimension, times, fields }, missing === 'interpolate' ? fill : undefined);
  const evenOut = resampleSeconds === 'auto' ? resampleHeld : resample;
  const sequence =
    step && read.times && endedBy !== 'limit'
      ? evenOut(read, read.times, step * 1000, discrete || read.states !== undefined)
      : read;
  return {
    topic,
    sequence: { ...sequence, ...(unit && { unit }) },
    start,
    end,
    readings,
    endedBy,
    ...(id !== undefined && { id }),
  };
}
