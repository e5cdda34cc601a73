// What the algorithms are called with: options after checking, with defaults filled in.
import type {
  clusterOptions,
  distanceOptions,
  matchOptions,
  meanOptions,
  simplifyOptions,
  spaceOptions,
} from './algorithms';
import type { Resolved } from './option';
import type { PreviousClustering, Progress } from '../results';

/** What a search takes beside the options that a form can hold. */
export interface SearchExtras {
  /** One for each sequence. Weight 2 costs the same as a duplicate. */
  readonly weights?: ArrayLike<number>;
  /** Called now and then during a long search. */
  readonly onProgress?: (progress: Progress) => void;
  /** Looked at as often as `onProgress` is called. Once it is aborted, the search throws its reason. */
  readonly signal?: Pick<AbortSignal, 'throwIfAborted'>;
}

export interface ClusterExtras extends SearchExtras {
  /** The last window's result, to start from and to take ids from. */
  readonly previous?: PreviousClustering;
}

export type SpaceSettings = Resolved<typeof spaceOptions>;
export type DistanceSettings = Resolved<typeof distanceOptions> & { readonly cutoff?: number };
export type MatchSettings = Resolved<typeof matchOptions>;
export type SimplifySettings = Resolved<typeof simplifyOptions>;
export type MeanSettings = Resolved<typeof meanOptions> & SearchExtras;
export type ClusterSettings = Resolved<typeof clusterOptions> & ClusterExtras;
export type SearchSettings = Omit<MeanSettings, 'method'>;
