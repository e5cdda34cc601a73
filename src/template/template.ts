import type { MetricName } from '../options/algorithms';
import type { Points, State } from '../sequence/sequence';

export const TEMPLATE_VERSION = 1;

/** A quantity across the sequences that a template was learned from: its mean and standard deviation. */
export interface Usual {
  mean: number;
  spread: number;
}

/** The stretch of a sequence that one vertex stands for. */
export interface Phase {
  /** A sample that several phases share is divided among them, so these add up to the length. */
  samples: Usual;
  /** Null unless every sequence had times. */
  seconds: Usual | null;
  /** The stretch's average, for each channel. Empty for routes, states and a user's own metric. */
  level: Usual[];
  /** The average distance between the stretch's samples and the vertex. */
  deviation: Usual;
}

/** A mean or a cluster's centre, with what it takes to draw it and to judge a sequence by it. Plain JSON. */
export interface Template<Value extends State = State> {
  version: typeof TEMPLATE_VERSION;
  points: Points<Value>;
  /** One for each point. */
  phases: Phase[];
  /** The number of samples in a whole sequence. */
  samples: Usual;
  seconds: Usual | null;
  /** Between a sequence and `points`. */
  distance: Usual;
  /** How many sequences it was learned from. */
  count: number;
  /** `"custom"` stands for a function, which has to be passed again. */
  options: { power: number; metric: MetricName | 'custom'; normalize: 'none' | 'z' | 'minmax' };
  /** The channels' names, when the sequences had them. */
  fields?: string[];
  /** A cluster's id, which stays with its shape from window to window. */
  id?: number;
  /** The user's own label. */
  name?: string;
}
