import type { Hit } from '../find/hit';
import type { ClusterExtras, Clustering } from '../library/cluster';
import type { Mean } from '../library/mean';
import type { UsualClustering } from '../library/usual';
import type {
  ClusterSettings,
  DistanceSettings,
  LearnSettings,
  MatchSettings,
  MeanSettings,
  SimplifySettings,
} from '../options/algorithm-settings';
import type { FindSettings } from '../options/comparison';
import type { Sequence } from '../sequence/sequence';
import type { Simplification } from '../simplify/simplify';
import type { Match } from '../template/judging/match';
import type { Learned } from '../template/learning/learn-templates';
import type { Template } from '../template/template';

interface JobOf<Kind extends string, Settings> {
  readonly kind: Kind;
  readonly sequences: readonly Sequence[];
  readonly settings: Settings;
}

/** Plain data, so that it can go to a thread or through a queue. */
export type Job =
  | JobOf<'distance', DistanceSettings>
  | (JobOf<'match', MatchSettings> & { readonly templates: Template[] })
  | JobOf<'find', FindSettings>
  | JobOf<'simplify', SimplifySettings>
  | JobOf<'mean', MeanSettings>
  | JobOf<'cluster', ClusterSettings & ClusterExtras>
  | JobOf<'usual', ClusterSettings & ClusterExtras>
  | JobOf<'learn', LearnSettings>;

interface Results {
  distance: number;
  match: Match;
  find: Hit[];
  simplify: Simplification;
  mean: Mean;
  cluster: Clustering;
  usual: UsualClustering;
  learn: Learned;
}

export type ResultOf<Given extends Job> = Results[Given['kind']];
