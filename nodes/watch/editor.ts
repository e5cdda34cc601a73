import { matchOptions } from '../../src/options/algorithms';
import { segmentOptions } from '../../src/options/segment';
import { WATCH_CUTTING, watchOptions } from '../../src/options/watch';
import * as rows from '../common/forms/common-rows';
import { activityRows, intakeSections, measureRows } from '../common/forms/cutting-rows';
import { definitionOf } from '../common/forms/definition';
import { type Form, type Row, rowsOf } from '../common/forms/field';

const automatic = (name: keyof typeof WATCH_CUTTING, modes?: string[]): Row => [
  { name, option: { ...segmentOptions[name], fallback: WATCH_CUTTING[name] }, when: modes && { mode: modes } },
];

const form: Form = {
  main: [rows.valueRow, rows.nameRow],
  advanced: {
    telling: [
      ...rowsOf(matchOptions, ['unit', 'sensitivity']),
      ...rowsOf(watchOptions, ['history', 'progressSeconds', 'silentSeconds']),
    ],
    cycles: [
      ...rowsOf(segmentOptions, ['mode']),
      automatic('threshold', ['activity']),
      ...activityRows,
      ...measureRows,
      automatic('quietSeconds'),
      automatic('minSeconds'),
    ],
    ...intakeSections,
    running: rows.runningRows,
  },
};

RED.nodes.registerType('dtw-watch', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-watch.svg',
  inputs: 1,
  outputs: 3,
  ...definitionOf('dtw-watch', form),
});
