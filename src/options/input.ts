import { choiceOption, numberOption, textOption } from './option';

const SECONDS_IN_30_DAYS = 30 * 24 * 3600;

/** Where a message holds its data, and which group it belongs to. Both are paths within the message. */
export const messageOptions = {
  property: textOption('payload'),
  groupBy: textOption('topic'),
};

export const inputOptions = {
  ...messageOptions,
  /** `[[1, 2], [3, 4]]` could be one sequence or a batch of two. */
  input: choiceOption('sequence', ['sequence', 'batch']),
};

export const stateOptions = {
  /** The name of a context store. Absent: the default one. */
  store: textOption(undefined),
};

export const expiryOptions = {
  /** A group that gets nothing for this long is flushed and forgotten. 0: never. */
  idleSeconds: numberOption(SECONDS_IN_30_DAYS, { min: 0 }),
};
