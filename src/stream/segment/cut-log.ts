import { InputError } from '../../base/errors';
import type { Limits } from '../../options/engine';
import { Calibration } from '../calibration/calibration';
import { NO_SNAPSHOTS } from '../snapshot';
import { observationOf } from './rules';
import type { Reading, Segment } from './segment';
import type { SegmentSettings } from './segment-settings';
import { Segmenter } from './segmenter';

const READINGS_A_STEP = 500;

/** Readings with times, in order. An array will do. */
export interface Log {
  readonly length: number;
  at(index: number): Reading | undefined;
}

function* visit(log: Log, take: (reading: Reading) => void): Generator<void, void> {
  for (let index = 0; index < log.length; index++) {
    take(log.at(index) as Reading);
    if (index % READINGS_A_STEP === READINGS_A_STEP - 1) yield;
  }
}

/** Cuts a log with all of it in view: one pass for its levels, one for its rests, and one to cut. It pauses at each `yield`. */
export function* cutLog(
  log: Log,
  settings: SegmentSettings,
  limits: Limits,
  onSegment: (segment: Segment, calibration: Calibration) => void,
): Generator<void, Calibration> {
  function* observed(calibration: Calibration): Generator<void, Calibration> {
    yield* visit(log, (reading) => calibration.observe(observationOf(reading, reading.time, settings)));
    calibration.conclude();
    return calibration;
  }
  const settled = yield* observed(new Calibration(settings, yield* observed(new Calibration(settings))));
  const segmenter = new Segmenter({
    ...{ settings, limits, settled, writer: NO_SNAPSHOTS, now: () => 0 },
    onEnd(_topic, endedBy, segment) {
      if (endedBy === 'limit')
        throw new InputError(`A segment has over ${limits.maxSegmentPoints} points. The threshold may be too low.`);
      if (segment) onSegment(segment, settled);
    },
  });
  yield* visit(log, (reading) => segmenter.add('', reading));
  segmenter.end('', 'complete');
  return settled;
}
