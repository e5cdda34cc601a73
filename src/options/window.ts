import { OptionError } from '../base/errors';
import { expiryOptions } from './input';
import { choiceOption, numberOption, type Resolved } from './option';

/** Each sequence is worked on once for every window that it is in. */
const MOST_OVERLAPPING_TIME_WINDOWS = 10_000;

export const windowOptions = {
  window: choiceOption('count', ['count', 'time', 'manual']),
  /** Sequences, or seconds. */
  windowSize: numberOption(20, { min: 0.001 }),
  /** Absent: the size. A smaller step slides. */
  windowStep: numberOption(undefined, { min: 0.001 }),
  /** An event's time is the last of its sequence's times, or else `msg.timestamp`. */
  windowTime: choiceOption('arrival', ['arrival', 'event']),
  /** How long, in event time, a window stays open after its end. */
  latenessSeconds: numberOption(0, { min: 0 }),
  ...expiryOptions,
};

export type WindowSettings = Resolved<typeof windowOptions>;

export function assertWindowFits({ window, windowSize, windowStep = windowSize }: WindowSettings): void {
  if (window === 'manual') return;
  if (window === 'count' && !(Number.isInteger(windowSize) && Number.isInteger(windowStep))) {
    throw new OptionError('windowSize and windowStep count sequences here, so they must be whole numbers.');
  }
  if (windowStep > windowSize) {
    throw new OptionError(`windowStep must be at most windowSize (${windowSize}), or sequences would be skipped.`);
  }
  if (window === 'time' && windowSize / windowStep > MOST_OVERLAPPING_TIME_WINDOWS) {
    throw new OptionError(`windowStep must be at least 1/${MOST_OVERLAPPING_TIME_WINDOWS} of windowSize.`);
  }
}
