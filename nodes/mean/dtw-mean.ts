import type { NodeAPI } from 'node-red';
import { formatTemplate } from '../../src/format/format';
import { assertMeanMethodFits } from '../../src/mean/methods';
import { meanOptions } from '../../src/options/algorithms';
import { resolveOptions } from '../../src/options/option';
import type { Behaviour, Config, Host } from '../shared/behaviour';
import { Intake } from '../shared/intake';
import { registerNode } from '../shared/register';
import { WindowNode } from '../shared/window/window-node';

function createMean(host: Host, config: Config): Behaviour {
  const settings = resolveOptions(meanOptions, config);
  assertMeanMethodFits(settings);
  return new WindowNode(host, config, {
    kind: 'mean',
    settings,
    intake: new Intake(host, config, settings.metric),
    jobFor: (_group, sequences, weights) => ({ kind: 'mean' as const, sequences, settings: { ...settings, weights } }),
    lessonOf: (group, { points, template, ...quality }, format) => ({
      payload: formatTemplate({ ...template, points }, format, group),
      templates: [template],
      quality,
    }),
  });
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-mean', createMean);
