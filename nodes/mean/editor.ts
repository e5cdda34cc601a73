import { meanOptions } from '../../src/options/algorithms';
import { assertMeanMethodFits } from '../../src/options/mean-methods';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf } from '../common/forms/field';
import * as rows from '../common/forms/common-rows';

const form: Form = {
  main: [rows.valueRow, rows.windowRow, ...rows.fitRows, ...rows.lengthRows, ...rows.formatRows, rows.nameRow],
  advanced: {
    window: rows.windowRows,
    space: rows.spaceRows,
    search: [
      ...rowsOf(meanOptions, ['method'], { when: { fit: ['all'] }, check: assertMeanMethodFits }),
      ...rowsOf(meanOptions, ['epsilon'], { when: { method: ['sample', 'net', 'grid'] } }),
      ...rowsOf(meanOptions, ['delta'], { when: { method: ['sample', 'grid'] } }),
      ...rows.searchRows,
    ],
    input: rows.inputRows,
    reading: [...rows.readingRows, ...rows.unitRows],
    running: rows.runningRows,
  },
};

RED.nodes.registerType('dtw-mean', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-mean.svg',
  inputs: 1,
  outputs: 1,
  ...definitionOf('dtw-mean', form),
});
