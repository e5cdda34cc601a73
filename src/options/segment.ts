import * as v from 'valibot';
import { choiceOption, numberOption, type Option, orElse, textOption } from './option';

const orAuto = <T>(option: Option<T>): Option<T | 'auto'> => orElse(option, '"auto"', v.literal('auto'));

/** The library's defaults, and what the editor gives a new node. A saved flow without them keeps the table's. */
export const AUTOMATIC = {
  threshold: 'auto',
  quietSeconds: 'auto',
  minSeconds: 'auto',
  resampleSeconds: 'auto',
} as const;

/** In the modes "activity" and "gap". In the others, quiet ends a segment only if `quietSeconds` is set. */
export const USUAL_QUIET_SECONDS = 60;

/** How a stream of readings is cut into sequences. The segment node also takes `readingOptions`. */
export const segmentOptions = {
  mode: choiceOption('activity', ['activity', 'gap', 'count', 'time', 'field']),
  /** Activity: a reading above it is active. */
  threshold: orAuto(numberOption(0)),
  /** Activity: what is held against the threshold. Absent: the value, the magnitude of several, or a route's speed in m/s. */
  thresholdField: textOption(undefined),
  /** This long without a reading, or in activity mode without an active one, ends a segment. Absent: see above. */
  quietSeconds: orAuto(numberOption(undefined, { above: 0 })),
  /** Count: the readings in a segment. */
  segmentSize: numberOption(100, { min: 1, integer: true }),
  /** Time: the length of a segment. */
  segmentSeconds: numberOption(60, { min: 0.001 }),
  /** Field: a segment ends when this changes. It is looked for in the reading, then in the message. */
  idField: textOption('id'),
  /** Shorter segments are blips, and are not sent. */
  minSeconds: orAuto(numberOption(0, { min: 0 })),
  /** Absent: readings are sent as they came. */
  resampleSeconds: orAuto(numberOption(undefined, { min: 0.001 })),
  /** How often, by the readings' times, the open segment is sent on output 2. Absent: never. */
  partialSeconds: numberOption(undefined, { above: 0 }),
  /** `[1, 2, 3]` could be one reading with three channels, or a batch of three readings. Absent: a short list is one. */
  input: choiceOption(undefined, ['reading', 'batch']),
  /** States are text such as "idle", for the discrete metric. */
  valueType: choiceOption('number', ['number', 'state']),
};
