import { matchOptions } from '../../src/options/algorithms';
import { segmentOptions } from '../../src/options/segment';
import { WATCH_CUTTING, watchOptions } from '../../src/options/watch';
import * as rows from '../common/forms/common-rows';
import { definitionOf } from '../common/forms/definition';
import { type Form, type Row, rowsOf } from '../common/forms/field';

const automatic = (name: keyof typeof WATCH_CUTTING, modes?: string[]): Row => [
  { name, option: { ...segmentOptions[name], fallback: WATCH_CUTTING[name] }, when: modes && { mode: modes } },
];
const onlyIn = (mode: string, name: keyof typeof segmentOptions): Row[] =>
  rowsOf(segmentOptions, [name], { when: { mode: [mode] } });

const form: Form = {
  main: [rows.nameRow],
  advanced: {
    telling: [
      ...rowsOf(matchOptions, ['unit', 'sensitivity']),
      ...rowsOf(watchOptions, ['history', 'progressSeconds', 'silentSeconds']),
    ],
    cycles: [
      ...rowsOf(segmentOptions, ['mode']),
      automatic('threshold', ['activity']),
      ...onlyIn('activity', 'thresholdField'),
      ...onlyIn('count', 'segmentSize'),
      ...onlyIn('time', 'segmentSeconds'),
      ...onlyIn('field', 'idField'),
      automatic('quietSeconds'),
      automatic('minSeconds'),
    ],
    input: [...rows.messageRows, ...rowsOf(segmentOptions, ['input'])],
    reading: [...rowsOf(segmentOptions, ['valueType']), ...rows.readingRows],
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
