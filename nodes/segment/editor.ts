import { segmentOptions, USUAL_QUIET_SECONDS } from '../../src/options/segment';
import { definitionOf } from '../common/forms/definition';
import { type Form, type Row, rowsOf, type Values } from '../common/forms/field';
import * as rows from '../common/forms/common-rows';

const onlyIn = (modes: string[], name: keyof typeof segmentOptions): Row[] =>
  rowsOf(segmentOptions, [name], { when: { mode: modes } });

function assertMeasurable({ valueType, mode, threshold, thresholdField }: Values): void {
  if (valueType === 'state' && mode === 'activity' && !thresholdField && threshold !== 'auto')
    throw new Error('States have no level.');
}

const form: Form = {
  main: [
    ...rowsOf(segmentOptions, ['mode']),
    ...rowsOf(segmentOptions, ['threshold'], { when: { mode: ['activity'] }, initial: 'auto' }),
    ...onlyIn(['count'], 'segmentSize'),
    ...onlyIn(['time'], 'segmentSeconds'),
    ...onlyIn(['field'], 'idField'),
    ...rowsOf(segmentOptions, ['quietSeconds'], {
      initial: 'auto',
      wordedBy: 'mode',
      figures: { usual: USUAL_QUIET_SECONDS },
    }),
    rows.nameRow,
  ],
  advanced: {
    segments: [
      ...rowsOf(segmentOptions, ['minSeconds', 'resampleSeconds'], { initial: 'auto' }),
      ...rowsOf(segmentOptions, ['partialSeconds']),
      ...onlyIn(['activity'], 'thresholdField'),
      ...rows.expiryRows,
    ],
    input: [...rows.messageRows, ...rowsOf(segmentOptions, ['input'])],
    reading: [...rowsOf(segmentOptions, ['valueType'], { check: assertMeasurable }), ...rows.readingRows],
    running: rows.runningRows,
  },
};

RED.nodes.registerType('dtw-segment', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-segment.svg',
  inputs: 1,
  outputs: 2,
  ...definitionOf('dtw-segment', form),
});
