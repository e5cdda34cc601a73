import type { NodeAPI } from 'node-red';
import { assertClusterMethodFits } from '../../src/options/cluster-methods';
import { formatCenters } from '../../src/output/format';
import { clusterOptions } from '../../src/options/algorithms';
import { resolveOptions } from '../../src/options/option';
import { Centers } from '../../src/stream/center-store';
import type { Behaviour, Config, Host } from '../common/lifecycle/behaviour';
import { Intake } from '../common/messages/sequence-reader';
import { registerNode } from '../common/lifecycle/register';
import { WindowNode } from '../common/windows/window-node';
import { Labeller } from './labeller';

function createKCluster(host: Host, config: Config): Behaviour {
  const settings = resolveOptions(clusterOptions, config);
  assertClusterMethodFits(settings);
  const { power, metric, normalize } = settings;
  const intake = new Intake(host, config, metric);
  const centers = new Centers(host.state, JSON.stringify([power, metric, normalize, intake.settings.valueFields]));
  return new WindowNode(host, config, {
    kind: 'cluster',
    settings,
    intake,
    memory: new Labeller(host, config, intake, centers),
    jobFor(group, sequences, weights) {
      const previous = centers.of(group);
      return { kind: 'cluster' as const, sequences, settings: { ...settings, weights, previous } };
    },
    lessonOf(group, { centers: templates, ...quality }, format) {
      const payload = formatCenters(templates, format, group);
      centers.set(group, { centers: templates, nextId: quality.nextId });
      return { payload, templates, labels: quality.labels, quality };
    },
  });
}

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-k-cluster', createKCluster);
