import { choiceOption, textOption } from './option';

/** How a payload becomes a sequence. What is left out is detected. */
export const readingOptions = {
  valueFields: textOption(undefined),
  timeField: textOption(undefined),
  timeFormat: textOption(undefined),
  timeZone: textOption(undefined),
  decimal: choiceOption(undefined, ['.', ',']),
  missing: choiceOption('drop', ['drop', 'interpolate', 'error']),
};
