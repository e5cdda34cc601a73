import type { NodeAPI } from 'node-red';
import { asMeans } from '../../src/library/usual';
import { clusterOptions, fitOptions, meanOptions } from '../../src/options/algorithms';
import { assertMeanMethodFits } from '../../src/options/mean-methods';
import { resolveOptions } from '../../src/options/option';
import { formatTemplate } from '../../src/output/format';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import { registerNode } from '../common/lifecycle/register';
import { SequenceReader } from '../common/messages/sequence-reader';
import { WindowNode } from '../common/windows/window-node';

function meanOfAll(host: Host, config: Config): Behaviour {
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

/** A template for each programme, the commonest first, whose points are the payload. */
function meanOfUsual(host: Host, config: Config): Behaviour {
  const settings = {
    ...resolveOptions(clusterOptions, { clusters: 'auto' }),
    ...resolveOptions(meanOptions, config),
    method: 'auto' as const,
  };
  return new WindowNode(host, config, {
    kind: 'mean',
    settings,
    reader: new SequenceReader(host, config, settings.metric),
    jobFor: (_group, sequences, weights) => ({ kind: 'usual' as const, sequences, settings: { ...settings, weights } }),
    resultOf(group, result, format) {
      const { templates, ...quality } = asMeans(result);
      return { payload: formatTemplate(templates[0], format, group), templates, labels: quality.labels, quality };
    },
  });
}

function createMean(host: Host, config: Config): Behaviour {
  return (resolveOptions(fitOptions, config).fit === 'usual' ? meanOfUsual : meanOfAll)(host, config);
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-mean', createMean);
