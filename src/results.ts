import type { Points, State } from './sequence/sequence';
import type { Template } from './template/template';

/** The first and last index of a run of points. */
export type IndexRange = [first: number, last: number];

interface Read {
  /** How many missing samples were left out of the input. */
  dropped: number;
}

export interface Alignment extends Read {
  distance: number;
  path: [indexInA: number, indexInB: number][];
}

export interface Simplification<Value extends State = State> extends Read {
  points: Points<Value>;
  distance: number;
  /** The input points that each vertex stands for. */
  ranges: IndexRange[];
}

/** With this probability, the cost is at most `factor` times the least possible. */
export interface Guarantee {
  factor: number;
  probability: number;
}

/** A sequence, by its position in the input, and how far it is from its centre. */
export interface Misfit {
  index: number;
  distance: number;
}

/** How good a mean or a clustering is. */
export interface Quality extends Read {
  /** The true cost of what is returned. */
  cost: number;
  /** No result within `maxLength` costs less. 0 with `proof: "off"`. */
  lowerBound: number;
  /** `cost / lowerBound`; 1 if both are 0, and null if only the bound is. */
  ratio: number | null;
  /** Null unless one of the paper's methods ran to its end. */
  guarantee: Guarantee | null;
  /** The sequences that fit worst, the worst first. */
  worst: Misfit[];
  /** What the user should know about this result, in plain words. */
  notes: string[];
}

export interface Mean<Value extends State = State> extends Quality {
  points: Points<Value>;
  template: Template<Value>;
}

/** What one window's clustering hands to the next, as the option `previous`. A whole `Clustering` will do. */
export interface PreviousClustering {
  centers: readonly Template[];
  nextId: number;
}

export interface Clustering<Value extends State = State> extends Quality {
  centers: Template<Value>[];
  /** For each sequence, the index of its centre. */
  labels: number[];
  /** For each centre, the number of its sequences. */
  sizes: number[];
  /** From -1 to 1, on a sample; above 0.5 the clusters are well apart. Null for a single cluster. */
  silhouette: number | null;
  /** For each centre, its id. */
  ids: number[];
  /** Ids that `previous` did not have. */
  appeared: number[];
  /** Ids of `previous` that are gone. */
  disappeared: number[];
  /** The id that the next new shape will get. */
  nextId: number;
}

/** One way in which a sequence is unlike its template. */
export interface Deviation {
  kind: 'distance' | 'length' | 'level' | 'duration';
  score: number;
  /** The index of the template's phase, for `level` and `duration`. */
  phase?: number;
  /** The sequence's points in that phase or, if it was missed, those where it usually is. */
  range?: IndexRange;
}

export interface Match extends Read {
  /** Of the nearest template. */
  index: number;
  distance: number;
  /** The largest deviation, in spreads, times the sensitivity. */
  score: number;
  anomalous: boolean;
  /** Why it is anomalous, in plain words, the strongest reason first. */
  reasons: string[];
  /** The same, one for each reason, as data. */
  deviations: Deviation[];
  /** For each phase of the template, the sequence's points in it. */
  ranges: IndexRange[];
}

/** How far a long search has come. */
export interface Progress {
  /** Table cells worked out so far. */
  cells: number;
  budget: number;
  /** The best so far, once there is one. */
  cost?: number;
}
