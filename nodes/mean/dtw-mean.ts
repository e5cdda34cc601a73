import type { NodeAPI } from 'node-red';
import { meanOptions } from '../../src/options/algorithms';
import { assertMeanMethodFits } from '../../src/options/mean-methods';
import { resolveOptions } from '../../src/options/option';
import { formatTemplate } from '../../src/output/format';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import { registerNode } from '../common/lifecycle/register';
import { SequenceReader } from '../common/messages/sequence-reader';
import { WindowNode } from '../common/windows/window-node';

function createMean(host: Host, config: Config): Behaviour {
  const settings = resolveOptions(meanOptions, config);
  assertMeanMethodFits(settings);
  return new WindowNode(host, config, {
    kind: 'mean',
    settings,
    reader: new SequenceReader(host, config, settings.metric),
    jobFor: (_group, sequences, weights) => ({ kind: 'mean' as const, sequences, settings: { ...settings, weights } }),
    resultOf: (group, { points, template, ...quality }, format) => ({
      payload: formatTemplate({ ...template, points }, format, group),
      templates: [template],
      quality,
    }),
  });
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-mean', createMean);
