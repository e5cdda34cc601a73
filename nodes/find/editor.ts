import { findNodeOptions, findOptions, USUAL_LIMIT } from '../../src/options/comparison';
import { segmentOptions } from '../../src/options/segment';
import * as rows from '../common/forms/common-rows';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf, type Values } from '../common/forms/field';
import { referenceRow } from '../common/forms/reference-row';

const unlessLive = { when: { search: [undefined, 'recording'] } };
const unlessRecording = { when: { search: [undefined, 'live'] } };

function assertSearchable({ search, normalize }: Values): void {
  if (search === 'live' && normalize !== 'none') throw new Error('A live stream cannot be normalized.');
}

const form: Form = {
  main: [
    rows.valueRow,
    referenceRow('pattern'),
    ...rowsOf(findNodeOptions, ['search'], { check: assertSearchable }),
    ...rowsOf(findOptions, ['maxDistance']),
    ...rowsOf(findOptions, ['limit'], { ...unlessLive, figures: { usual: USUAL_LIMIT } }),
    rows.nameRow,
  ],
  advanced: {
    space: rows.spaceRows,
    live: [...rowsOf(findNodeOptions, ['longestHit'], unlessRecording), ...rows.expiryRows],
    input: [...rows.messageRows, ...rowsOf(segmentOptions, ['input'], { when: { search: ['live'] } })],
    reading: rows.readingRows,
    running: rows.runningRows,
  },
};

RED.nodes.registerType('dtw-find', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-find.svg',
  inputs: 1,
  outputs: 2,
  ...definitionOf('dtw-find', form),
});
