import { matchOptions } from '../../src/options/algorithms';
import { comparisonOptions } from '../../src/options/comparison';
import { listOf } from '../common/forms/controls';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf } from '../common/forms/field';
import { referenceRow } from '../common/forms/reference-row';
import * as rows from '../common/forms/common-rows';

const stored = { reference: [undefined] };

const form: Form = {
  main: [
    rows.valueRow,
    referenceRow('reference'),
    ...rowsOf(comparisonOptions, ['compareWith'], { when: stored }),
    ...rowsOf(matchOptions, ['sensitivity']),
    ...rowsOf(comparisonOptions, ['format']),
    rows.nameRow,
  ],
  advanced: {
    templates: rowsOf(comparisonOptions, ['freeze'], { when: stored, control: listOf(() => ['false', 'true']) }),
    space: [...rows.spaceRows, ...rowsOf(matchOptions, ['band'])],
    input: rows.inputRows,
    reading: [...rows.readingRows, ...rows.unitRows],
    running: rows.runningRows,
  },
};

RED.nodes.registerType('dtw-distance', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-distance.svg',
  inputs: 1,
  outputs: 2,
  ...definitionOf('dtw-distance', form),
});
