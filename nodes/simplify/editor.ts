import { simplifyOptions } from '../../src/options/algorithms';
import { chartOptions } from '../../src/options/format';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf } from '../common/forms/field';
import * as rows from '../common/forms/common-rows';

const form: Form = {
  main: [
    rows.valueRow,
    ...rows.lengthRows,
    ...rows.formatRows,
    ...rowsOf(chartOptions, ['chartTime'], { when: { format: ['chart'] }, initial: 'seconds' }),
    rows.nameRow,
  ],
  advanced: {
    space: [...rows.spaceRows, ...rowsOf(simplifyOptions, ['vertices'])],
    input: rows.inputRows,
    reading: rows.readingRows,
    running: [rows.engineRow],
  },
};

RED.nodes.registerType('dtw-simplify', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-simplify.svg',
  inputs: 1,
  outputs: 1,
  ...definitionOf('dtw-simplify', form),
});
