import type { MetricName } from '../options/algorithms';
import type { Point, Points, State } from '../sequence/sequence';
import type { Route } from './route';

/** The newest. Version 1, which `mean` and `cluster` give, is the same without `norms`, `examples` and `route`. */
export const TEMPLATE_VERSION = 2;
/** A template from fewer sequences is still learning. */
export const ENOUGH_SEQUENCES = 5;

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

/** The middle of a quantity, and a spread that odd sequences did not widen, nor chance narrow. */
export interface Norm {
  median: number;
  spread: number;
}

/** A channel's resting value, and how far above it the channel usually goes. */
export interface Scale {
  origin: number;
  size: number;
}

/** What a sequence is judged by. Among states, each of `states` is a channel, and all others together are one more. */
export interface Norms {
  /** The seconds between two readings. Null without times. */
  step: number | null;
  states?: Point[];
  scales: Scale[];
  /** The share of the time that a channel spends at or below what counts as its top. */
  topShare: number;
  /** Lengths vary by factors, so these two spreads are those of the logarithm. */
  seconds: Norm | null;
  samples: Norm;
  /** For each channel. Empty for states. */
  top: Norm[];
  average: Norm[];
  /** The distance to the nearest example. */
  shape: Norm;
  /** `length` is a share of the usual whole. What is too brief or too vague to judge is null or empty. */
  phases: { length: Norm | null; level: Norm[] }[];
  /** What following a sound sequence has cost by the end of each bin. */
  following: number[];
}

/** A sequence that was learned from, averaged into even bins. */
export interface Example<Value extends State = State> {
  points: Points<Value>;
  samples: number;
  seconds: number | null;
  /** The user vouched for it. */
  trusted?: boolean;
}

/** A mean or a cluster's centre, with what it takes to draw it and to judge a sequence by it. Plain JSON. */
export interface Template<Value extends State = State> {
  version: 1 | typeof TEMPLATE_VERSION;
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
  /** Such as `"W"`, or `"W,°C"` for two channels. */
  unit?: string;
  /** It comes from fewer than five sequences, and flags only what is gross. */
  learning?: boolean;
  norms?: Norms;
  examples?: Example<Value>[];
  /** What `learn` makes of trips, in place of `norms` and `examples`. */
  route?: Route;
  /** A cluster's id, which stays with its shape from window to window. */
  id?: number;
  /** The user's own label. */
  name?: string;
}
