// The library. Each function checks its options, reads its input once, and hands both to an algorithm.
import { clustersOf } from './library/cluster';
import { alignSequences, distanceBetween, plainDistance } from './distance/distance';
import { atSequence, describeValue, InputError } from './base/errors';
import { meanOf } from './library/mean';
import {
  clusterOptions,
  cutoffOptions,
  distanceOptions,
  matchOptions,
  meanOptions,
  simplifyOptions,
  spaceOptions,
} from './options/algorithms';
import type { Resolved } from './options/option';
import { readingOptions } from './options/reading';
import { resolverFor } from './options/resolver';
import type { Alignment, Clustering, Match, Mean, Simplification } from './results';
import { type ReadSettings, toScratchSequence } from './input/read';
import { withScratch } from './base/scratch';
import { type Points, type Sequence, type State, toPoints } from './sequence/sequence';
import type { ClusterExtras, SearchExtras } from './options/algorithm-settings';
import { simplifySequence } from './simplify/simplify';
import { loadTemplates } from './template/load';
import { matchSequence } from './template/judging/match';
import type { Template } from './template/template';

export { InputError, OptionError } from './base/errors';
export type { MetricFunction, MetricName } from './options/algorithms';
export type * from './results';
export type { Points, State } from './sequence/sequence';
export type { Phase, Template, Usual } from './template/template';
export { loadTemplates };

export type ReadOptions = Partial<ReadSettings>;
export type AlignOptions = ReadOptions & Partial<Resolved<typeof distanceOptions>>;
export type DistanceOptions = AlignOptions & Partial<Resolved<typeof cutoffOptions>>;
export type SimplifyOptions = ReadOptions & Partial<Resolved<typeof simplifyOptions>>;
export type MeanOptions = ReadOptions & Partial<Resolved<typeof meanOptions>> & SearchExtras;
export type ClusterOptions = ReadOptions & Partial<Resolved<typeof clusterOptions>> & ClusterExtras;
export type MatchOptions = ReadOptions & Partial<Resolved<typeof matchOptions>>;

export interface ReadSequence<Value extends State = State> {
  points: Points<Value>;
  /** Epoch milliseconds. */
  times?: number[];
  /** The channels' names. Latitude and longitude among them make the sequence a route. */
  fields?: string[];
  /** How many missing samples were left out, if any were. */
  dropped?: number;
}

const settingsFor = {
  reading: resolverFor({ ...readingOptions, metric: spaceOptions.metric }),
  distance: resolverFor({ ...readingOptions, ...distanceOptions, ...cutoffOptions }),
  simplify: resolverFor({ ...readingOptions, ...simplifyOptions }),
  mean: resolverFor({ ...readingOptions, ...meanOptions }),
  cluster: resolverFor({ ...readingOptions, ...clusterOptions }),
  match: resolverFor({ ...readingOptions, ...matchOptions }),
};

function readAll(payloads: unknown, settings: ReadSettings): Sequence[] {
  if (!Array.isArray(payloads)) throw new InputError(`The sequences must be an array, not ${describeValue(payloads)}.`);
  const sequences: Sequence[] = [];
  for (const payload of payloads)
    sequences.push(atSequence(sequences.length, () => toScratchSequence(payload, settings)));
  return sequences;
}

/**
 * Reads numbers, rows, text, bytes or GeoJSON as a sequence. Every other function reads its input the same way.
 * @example readSequence('1,5;2;3,25').points // [1.5, 2, 3.25]
 */
export function readSequence<Value extends State = number>(
  payload: unknown,
  options?: ReadOptions,
): ReadSequence<Value> {
  const sequence = toScratchSequence(payload, settingsFor.reading(options));
  const { times, fields, dropped } = sequence;
  return {
    points: toPoints(sequence) as Points<Value>,
    ...(times && { times: Array.from(times) }),
    ...(fields && { fields: [...fields] }),
    ...(dropped ? { dropped } : {}),
  };
}

/**
 * The dynamic time warping distance: the p-th root of the least sum of p-th powers of point distances.
 * O(nm) time and linear memory.
 * @example dtw([0, 1, 2], [0, 0, 1, 3]) // 1
 */
export function dtw(a: unknown, b: unknown, options?: DistanceOptions): number {
  const settings = settingsFor.distance(options);
  return withScratch(() => {
    const plain = plainDistance(a, b, settings);
    if (plain !== undefined) return plain;
    const [first, second] = readAll([a, b], settings);
    return distanceBetween(first, second, settings);
  });
}

/**
 * The distance, and the pairs of indices that give it. O(nm) time and linear memory.
 * @example align([0, 1], [0, 0, 1]).path // [[0, 0], [0, 1], [1, 2]]
 */
export function align(a: unknown, b: unknown, options?: AlignOptions): Alignment {
  const settings = settingsFor.distance(options);
  const sequences = readAll([a, b], settings);
  return alignSequences(sequences[0], sequences[1], settings);
}

/**
 * The nearest sequence of at most `maxLength` vertices. O(m²ℓ) time and O(mℓ) memory.
 * @example simplify([1, 3, 10, 12], { maxLength: 2 }).points // [2, 11]
 */
export function simplify<Value extends State = number>(
  sequence: unknown,
  options?: SimplifyOptions,
): Simplification<Value> {
  const settings = settingsFor.simplify(options);
  return simplifySequence(toScratchSequence(sequence, settings), settings) as Simplification<Value>;
}

/**
 * A sequence of at most `maxLength` vertices that is near to all of `sequences`, with a proof of its quality.
 * With the method `auto`, O(nmℓ) time.
 * @example mean([[0, 0, 4], [2, 6, 6, 6]], { maxLength: 2 }).points // [0.667, 5.5]
 */
export function mean<Value extends State = number>(sequences: readonly unknown[], options?: MeanOptions): Mean<Value> {
  const settings = settingsFor.mean(options);
  const { weights, onProgress, signal } = options ?? {};
  return withScratch(() =>
    meanOf(readAll(sequences, settings), { ...settings, weights, onProgress, signal }),
  ) as Mean<Value>;
}

/**
 * Groups sequences by shape, with a template for each group.
 * @example cluster([[0, 1], [9, 5], [0, 0, 1]], { clusters: 2 }).labels // [0, 1, 0]
 */
export function cluster<Value extends State = number>(
  sequences: readonly unknown[],
  options?: ClusterOptions,
): Clustering<Value> {
  const settings = settingsFor.cluster(options);
  const { weights, onProgress, signal, previous } = options ?? {};
  const all = { ...settings, weights, onProgress, signal, previous };
  return withScratch(() => clustersOf(readAll(sequences, settings), all)) as Clustering<Value>;
}

/**
 * Finds the nearest template, and says whether and why the sequence is unlike those it was learned from.
 * @example match(cycle, mean(goodCycles).template).reasons // ['phase 2 ran at 100, usually 1,950']
 */
export function match(sequence: unknown, templates: Template | readonly Template[], options?: MatchOptions): Match {
  const settings = settingsFor.match(options);
  const loaded = loadTemplates(templates);
  const holdsStates = loaded.some((template) => template.options.metric === 'discrete');
  const metric = settings.metric ?? (holdsStates ? 'discrete' : undefined);
  return matchSequence(toScratchSequence(sequence, { ...settings, metric }), loaded, settings);
}
