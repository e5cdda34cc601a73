import { Random } from '../../base/random';
import { withDataset } from '../../fit/dataset';
import type { Problem } from '../../fit/problem';
import type { ClusterSettings, LearnSettings } from '../../options/algorithm-settings';
import { clusterOptions } from '../../options/algorithms';
import { resolveOptions } from '../../options/option';
import { searchClusters } from '../../search/cluster/search-clusters';
import type { Sequence } from '../../sequence/sequence';
import { learnTemplate } from './describe-center';
import type { Learned } from './learn-templates';

const DEFAULTS = resolveOptions(clusterOptions);

export const searchSettingsOf = (settings: LearnSettings): ClusterSettings => ({
  ...DEFAULTS,
  ...settings,
  method: 'auto',
});

/** For points that cannot be averaged into bins: the centres of a clustering, with nothing left out. */
export function clusteredTemplates(problem: Problem, sequences: readonly Sequence[], settings: LearnSettings): Learned {
  return withDataset(problem, (data) => {
    const { centers, members, labels } = searchClusters(
      data,
      searchSettingsOf(settings),
      new Random(settings.seed),
      [],
    );
    const order = [...centers.keys()].sort((a, b) => members[b].length - members[a].length);
    return {
      templates: order.map((at) => learnTemplate(data, data.fit(centers[at].points, members[at]), sequences, settings)),
      labels: Array.from(labels, (label) => order.indexOf(label)),
      leftOut: [],
    };
  });
}
