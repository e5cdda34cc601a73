import { choiceOption } from './option';

export const FORMATS = ['points', 'chart', 'map', 'rows', 'influx'] as const;
export type Format = (typeof FORMATS)[number];

/** The form of a result's payload. */
export const formatOptions = {
  format: choiceOption('points', FORMATS),
};

export const chartOptions = {
  /** A simplification's x, if its input has times: epoch milliseconds, or seconds from the start as for a template. */
  chartTime: choiceOption('clock', ['seconds', 'clock']),
};
