// What the package exports.
export { InputError, OptionError } from './base/errors';
export type { Progress } from './base/work';
export type { Alignment } from './distance/distance';
export { cluster, type Clustering, type ClusterOptions } from './library/cluster';
export { align, type AlignOptions, type DistanceOptions, dtw } from './library/distance';
export { match, type MatchOptions } from './library/match';
export { type Mean, mean, type MeanOptions } from './library/mean';
export { type ReadOptions, type ReadSequence, readSequence } from './library/reading';
export { simplify, type SimplifyOptions } from './library/simplify';
export type { MetricFunction, MetricName } from './options/algorithms';
export type { Guarantee, Misfit, Quality } from './proof/quality';
export type { IndexRange, Points, State } from './sequence/sequence';
export type { Simplification } from './simplify/simplify';
export type { PreviousClustering } from './template/identity/previous';
export type { Match } from './template/judging/match';
export type { Deviation } from './template/judging/score';
export { loadTemplates } from './template/load';
export type { Phase, Template, Usual } from './template/template';
