import { choiceOption, textOption } from './option';

/** How a payload becomes a sequence. What is left out is detected. */
export const readingOptions = {
  valueFields: textOption(undefined),
  timeField: textOption(undefined),
  timeFormat: textOption(undefined),
  timeZone: textOption(undefined),
  decimal: choiceOption(undefined, ['.', ',']),
  /** For text that could not be told from any other. `polyline6` has six decimals. */
  encoding: choiceOption(undefined, ['polyline', 'polyline6']),
  missing: choiceOption('drop', ['drop', 'interpolate', 'error']),
};
