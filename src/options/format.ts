import { choiceOption } from './option';

export const FORMATS = ['points', 'chart', 'map', 'rows', 'influx'] as const;
export type Format = (typeof FORMATS)[number];

/** The form of a result's payload. */
export const formatOptions = {
  format: choiceOption('points', FORMATS),
};
