import type { NodeAPI } from 'node-red';
import { assertClusterMethodFits } from '../../src/cluster/methods';
import { formatCenters } from '../../src/format/format';
import { clusterOptions } from '../../src/options/algorithms';
import { resolveOptions } from '../../src/options/option';
import { Centers } from '../../src/stream/centers';
import type { Behaviour, Config, Host } from '../shared/behaviour';
import { Intake } from '../shared/intake';
import { registerNode } from '../shared/register';
import { WindowNode } from '../shared/window/window-node';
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
