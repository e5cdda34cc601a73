import { clusterOptions } from '../../src/options/algorithms';
import { assertClusterMethodFits } from '../../src/options/cluster-methods';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf } from '../common/forms/field';
import * as rows from '../common/forms/common-rows';

const form: Form = {
  main: [
    rows.valueRow,
    ...rowsOf(clusterOptions, ['clusters'], { initial: 'auto' }),
    ...rowsOf(clusterOptions, ['maxClusters'], { when: { clusters: ['auto'] } }),
    rows.windowRow,
    ...rows.fitRows,
    ...rows.lengthRows,
    rows.nameRow,
  ],
  advanced: {
    output: rows.formatRows,
    window: rows.windowRows,
    space: rows.spaceRows,
    search: [
      ...rowsOf(clusterOptions, ['method'], { when: { fit: ['all'] }, check: assertClusterMethodFits }),
      ...rowsOf(clusterOptions, ['epsilon', 'delta', 'beta'], { when: { method: ['sample', 'simplify'] } }),
      ...rows.searchRows,
    ],
    input: rows.inputRows,
    reading: [...rows.readingRows, ...rows.unitRows],
    running: rows.runningRows,
  },
};

RED.nodes.registerType('dtw-k-cluster', {
  category: 'analysis',
  color: '#7fc8c0',
  icon: 'dtw-k-cluster.svg',
  inputs: 1,
  outputs: 2,
  ...definitionOf('dtw-k-cluster', form),
});
