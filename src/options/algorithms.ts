import * as v from 'valibot';
import { choiceOption, numberOption, orElse, textOption } from './option';

export const METRICS = ['euclidean', 'manhattan', 'chebyshev', 'haversine', 'discrete'] as const;
export type MetricName = (typeof METRICS)[number];

/** A user's own metric. It gets two points in the form they were given in, whichever that is. */
export type MetricFunction = (a: never, b: never) => number;

/** What makes two sequences near or far. A template keeps these. */
export const spaceOptions = {
  power: numberOption(2, { min: 1 }),
  /** Absent: haversine for points read from latitude and longitude, and otherwise euclidean. */
  metric: orElse(
    choiceOption(undefined, METRICS),
    'a function',
    v.custom<MetricFunction>((value) => typeof value === 'function'),
  ),
  normalize: choiceOption('none', ['none', 'z', 'minmax']),
};

export const distanceOptions = {
  ...spaceOptions,
  band: numberOption(undefined, { min: 0, integer: true }),
};

/** For `dtw` alone: a distance above it comes back as infinity, and sooner. */
export const cutoffOptions = { cutoff: numberOption(Infinity, { min: 0 }) };

/** Shown in reasons and plots. Absent: what the readings or their field's name tell. */
const unit = textOption(undefined);

export const matchOptions = {
  ...distanceOptions,
  unit,
  /** Multiplies every score: 2 flags deviations half as large as 1 does. */
  sensitivity: numberOption(1, { above: 0 }),
};

const maxLength = numberOption(16, { min: 1, integer: true });

export const simplifyOptions = {
  ...spaceOptions,
  maxLength,
  vertices: choiceOption('free', ['free', 'input']),
};

const searchOptions = {
  ...spaceOptions,
  unit,
  maxLength,
  /** Absent: the same as `power`. */
  costPower: numberOption(undefined, { min: 1 }),
  epsilon: numberOption(1, { above: 0 }),
  delta: numberOption(0.1, { above: 0, below: 1 }),
  effort: choiceOption('normal', ['fast', 'normal', 'best']),
  proof: choiceOption('quick', ['off', 'quick', 'tight']),
  budget: numberOption(3e10, { min: 1 }),
  seed: orElse(numberOption(1), 'text', v.string()),
};

export const meanOptions = {
  ...searchOptions,
  method: choiceOption('auto', ['auto', 'sample', 'net', 'grid', 'exact']),
};

export const clusterOptions = {
  ...searchOptions,
  method: choiceOption('auto', ['auto', 'sample', 'simplify']),
  clusters: orElse(numberOption(3, { min: 1, integer: true }), '"auto"', v.literal('auto')),
  /** The most that `clusters: "auto"` considers. */
  maxClusters: numberOption(8, { min: 1, integer: true }),
  /** Absent: four times the number of clusters. */
  beta: numberOption(undefined, { above: 2 }),
};

export const learnOptions = {
  ...spaceOptions,
  unit,
  maxLength,
  clusters: { ...clusterOptions.clusters, fallback: 'auto' as number | 'auto' },
  maxClusters: clusterOptions.maxClusters,
  budget: searchOptions.budget,
  seed: searchOptions.seed,
};

/** For the mean and k-cluster nodes: whether a window's odd sequences count, or are left out as `learn` does. */
export const fitOptions = { fit: choiceOption('all', ['all', 'usual']) };
