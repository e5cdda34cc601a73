// What the algorithms are called with: options after checking, with defaults filled in.
import type { WorkHooks } from '../base/work';
import type {
  clusterOptions,
  distanceOptions,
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

export type SpaceSettings = Resolved<typeof spaceOptions>;
export type DistanceSettings = Resolved<typeof distanceOptions> & { readonly cutoff?: number };
export type MatchSettings = Resolved<typeof matchOptions>;
export type SimplifySettings = Resolved<typeof simplifyOptions>;
export type MeanSettings = Resolved<typeof meanOptions> & SearchExtras;
export type ClusterSettings = Resolved<typeof clusterOptions> & SearchExtras;
export type SearchSettings = Omit<MeanSettings, 'method'>;
