import type { NodeAPI } from 'node-red';
import type { Job } from '../../src/engine/job';
import { clusterOptions, fitOptions } from '../../src/options/algorithms';
import { assertClusterMethodFits } from '../../src/options/cluster-methods';
import { resolveOptions } from '../../src/options/option';
import { formatCenters } from '../../src/output/format';
import { CenterStore } from '../../src/stream/center-store';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import { registerNode } from '../common/lifecycle/register';
import { SequenceReader } from '../common/messages/sequence-reader';
import { WindowNode } from '../common/windows/window-node';
import { Labeller } from './labeller';

function createKCluster(host: Host, config: Config): Behaviour {
  const settings = resolveOptions(clusterOptions, config);
  const { fit } = resolveOptions(fitOptions, config);
  if (fit === 'all') assertClusterMethodFits(settings);
  const { power, metric, normalize } = settings;
  const reader = new SequenceReader(host, config, metric);
  const centers = new CenterStore(host.state, JSON.stringify([power, metric, normalize, reader.settings.valueFields]));
  return new WindowNode<Extract<Job, { kind: 'cluster' | 'usual' }>>(host, config, {
    kind: 'cluster',
    settings,
    reader,
    memory: new Labeller(host, config, reader, centers),
    jobFor(group, sequences, weights) {
      const previous = centers.of(group);
      return { kind: fit === 'usual' ? 'usual' : 'cluster', sequences, settings: { ...settings, weights, previous } };
    },
    resultOf(group, { centers: templates, retired, ...quality }, format) {
      const payload = formatCenters(templates, format, group, quality.disappeared);
      centers.set(group, { centers: templates, nextId: quality.nextId, retired });
      return { payload, templates, labels: quality.labels, quality };
    },
  });
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-k-cluster', createKCluster);
