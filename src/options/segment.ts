import { choiceOption, numberOption, textOption } from './option';

/** How a stream of readings is cut into sequences. The segment node also takes `readingOptions`. */
export const segmentOptions = {
  mode: choiceOption('activity', ['activity', 'gap', 'count', 'time', 'field']),
  /** Activity: a reading above it is active. */
  threshold: numberOption(0),
  /** Activity: what is held against the threshold. Absent: the value, the magnitude of several, or a route's speed in m/s. */
  thresholdField: textOption(undefined),
  /** Activity and gap: this long without an active reading, or without any, ends a segment. */
  quietSeconds: numberOption(60, { above: 0 }),
  /** Count: the readings in a segment. */
  segmentSize: numberOption(100, { min: 1, integer: true }),
  /** Time: the length of a segment. */
  segmentSeconds: numberOption(60, { min: 0.001 }),
  /** Field: a segment ends when this changes. It is looked for in the reading, then in the message. */
  idField: textOption('id'),
  /** Shorter segments are blips, and are not sent. */
  minSeconds: numberOption(0, { min: 0 }),
  /** Absent: readings are sent as they came. */
  resampleSeconds: numberOption(undefined, { min: 0.001 }),
  /** `[1, 2, 3]` could be one reading with three channels, or a batch of three readings. */
  input: choiceOption('reading', ['reading', 'batch']),
  /** States are text such as "idle", for the discrete metric. */
  valueType: choiceOption('number', ['number', 'state']),
};
