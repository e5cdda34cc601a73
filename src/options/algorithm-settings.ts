// What the algorithms are called with: options after checking, with defaults filled in.
import type { WorkHooks } from '../base/work';
import type {
  clusterOptions,
  distanceOptions,
  learnOptions,
  matchOptions,
  meanOptions,
  simplifyOptions,
  spaceOptions,
} from './algorithms';
import type { Resolved } from './option';

/** What a search takes beside the options that a form can hold. */
export interface SearchExtras extends WorkHooks {
  /** One for each sequence. Weight 2 costs the same as a duplicate. */
  readonly weights?: ArrayLike<number>;
}

export interface LearnExtras extends SearchExtras {
  /** For each sequence, whether it is known to be sound. Such a one is never left out, and its like is accepted. */
  readonly trusted?: readonly boolean[];
}

export type SpaceSettings = Resolved<typeof spaceOptions>;
export type DistanceSettings = Resolved<typeof distanceOptions> & { readonly cutoff?: number };
export type MatchSettings = Resolved<typeof matchOptions>;
export type SimplifySettings = Resolved<typeof simplifyOptions>;
export type MeanSettings = Resolved<typeof meanOptions> & SearchExtras;
export type ClusterSettings = Resolved<typeof clusterOptions> & SearchExtras;
export type LearnSettings = Resolved<typeof learnOptions> & LearnExtras;
export type SearchSettings = Omit<MeanSettings, 'method'>;
