import { assemble } from '../../input/fields/samples';
import { resample } from './resample';
import type { Ending, OpenSegment, Segment } from './segment';
import type { SegmentSettings } from './segment-settings';

/** Undefined for a blip: a segment that is too short, or has no whole reading. */
export function finish(
  topic: string,
  open: OpenSegment,
  endedBy: Ending,
  settings: SegmentSettings,
): Segment | undefined {
  const { mode, minSeconds, missing, valueType, resampleSeconds } = settings;
  const { dimension, fields, id } = open;
  const readings = mode === 'activity' && endedBy !== 'limit' ? open.active : open.times.length;
  const times = open.times.slice(0, readings);
  const cells = open.cells.slice(0, readings * dimension);
  const [start, end] = [times[0], times[readings - 1]];
  const isWhole = (_: number, index: number): boolean =>
    !cells.slice(index * dimension, (index + 1) * dimension).some(Number.isNaN);
  if ((end - start < minSeconds * 1000 && endedBy !== 'limit') || !times.some(isWhole)) return undefined;

  const discrete = valueType === 'state';
  const fill = discrete ? 'hold' : 'line';
  const read = assemble({ cells, dimension, times, fields }, missing === 'interpolate' ? fill : undefined);
  const sequence =
    resampleSeconds && read.times && endedBy !== 'limit'
      ? resample(read, read.times, resampleSeconds * 1000, discrete || read.states !== undefined)
      : read;
  return { topic, sequence, start, end, readings, endedBy, ...(id !== undefined && { id }) };
}
