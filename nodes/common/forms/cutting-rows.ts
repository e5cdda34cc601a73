// The rows that say how readings are cut into cycles, for the segment and watch nodes.
import { segmentOptions } from '../../../src/options/segment';
import { messageRows, readingRows } from './common-rows';
import { type Row, rowsOf, type Values } from './field';
import { fieldList } from './field-list';

const only = (mode: string): { when: { mode: string[] } } => ({ when: { mode: [mode] } });

/** Beside `mode`, what each of the modes but "activity" cuts by. */
export const measureRows: Row[] = [
  ...rowsOf(segmentOptions, ['segmentSize'], only('count')),
  ...rowsOf(segmentOptions, ['segmentSeconds'], only('time')),
  ...rowsOf(segmentOptions, ['idField'], { ...only('field'), control: fieldList }),
];

export const activityRows = rowsOf(segmentOptions, ['thresholdField'], { ...only('activity'), control: fieldList });

function assertMeasurable({ valueType, mode, threshold, thresholdField }: Values): void {
  if (valueType === 'state' && mode === 'activity' && !thresholdField && threshold !== 'auto')
    throw new Error('States have no level.');
}

/** The sections on where the readings are, and how they are written. */
export const intakeSections = {
  input: [...messageRows, ...rowsOf(segmentOptions, ['input'])],
  reading: [...rowsOf(segmentOptions, ['valueType'], { check: assertMeasurable }), ...readingRows],
};
