import { OptionError } from '../base/errors';
import type { ClusterSettings } from './algorithm-settings';
import { assertMethodFits, EQUAL_POWERS, type Requirement, type Setup } from './mean-methods';

const requirements: Record<Exclude<ClusterSettings['method'], 'auto'>, Requirement> = {
  sample: EQUAL_POWERS,
  simplify: { needs: 'costPower 1', holds: (_, costPower) => costPower === 1 },
};

export function assertClusterMethodFits(settings: Setup & Pick<ClusterSettings, 'method' | 'clusters' | 'beta'>): void {
  const { method, clusters, beta } = settings;
  assertMethodFits(requirements, method, settings);
  if (method === 'auto') return;
  if (clusters === 'auto') {
    throw new OptionError(
      `The method "${method}" needs a number of clusters. With clusters "auto", use the method "auto".`,
    );
  }
  if (beta !== undefined && beta <= 2 * clusters) {
    throw new OptionError(`beta must be above twice the number of clusters, ${2 * clusters}, not ${beta}.`);
  }
}
