import { engineOptions, limitOptions } from '../../src/options/engine';
import { textOption } from '../../src/options/option';
import { nameRow } from '../common/forms/common-rows';
import { fromTemplate } from '../common/forms/controls';
import { definitionOf } from '../common/forms/definition';
import { type Form, rowsOf } from '../common/forms/field';

const onThreads = { when: { runOn: ['threads'] } };
const onQueue = { when: { runOn: ['queue'] } };
const prepared = { ...onQueue, option: textOption(undefined), control: fromTemplate };

const form: Form = {
  main: [
    ...rowsOf(engineOptions, ['runOn']),
    ...rowsOf(engineOptions, ['threads'], onThreads),
    ...rowsOf(engineOptions, ['redisUrl'], onQueue),
    [{ name: 'password', ...prepared, credential: true }],
    nameRow,
  ],
  advanced: {
    queue: [
      [{ name: 'tls', ...prepared, configType: 'tls-config' }],
      ...rowsOf(engineOptions, ['queueName', 'queueDepth', 'offlineSeconds'], onQueue),
    ],
    jobs: [...rowsOf(engineOptions, ['timeoutSeconds']), ...rowsOf(engineOptions, ['threadMegabytes'], onThreads)],
    limits: rowsOf(limitOptions, Object.keys(limitOptions) as (keyof typeof limitOptions)[]),
  },
};

RED.nodes.registerType('dtw-engine', {
  category: 'config',
  icon: 'font-awesome/fa-cogs',
  credentials: { password: { type: 'password' } },
  ...definitionOf('dtw-engine', form),
});
