import { segmentOptions, USUAL_QUIET_SECONDS } from '../../src/options/segment';
import { activityRows, intakeSections, measureRows } from '../common/forms/cutting-rows';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf } from '../common/forms/field';
import * as rows from '../common/forms/common-rows';

const form: Form = {
  main: [
    rows.valueRow,
    ...rowsOf(segmentOptions, ['mode']),
    ...rowsOf(segmentOptions, ['threshold'], { when: { mode: ['activity'] }, initial: 'auto' }),
    ...measureRows,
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
      ...activityRows,
      ...rows.expiryRows,
    ],
    ...intakeSections,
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
