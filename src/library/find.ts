import { InputError } from '../base/errors';
import { withScratch } from '../base/scratch';
import { about, findHits } from '../find/find';
import type { Hit } from '../find/hit';
import { type ReadSettings, toPlainScratch, toScratchSequence, toSequence } from '../input/read';
import { findOptions, type FindSettings, templatePatternOptions } from '../options/comparison';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import { lengthOf, type Sequence } from '../sequence/sequence';
import { loadTemplates } from '../template/load';
import { expandedTemplate, holdsTemplates, spaceOfTemplate } from '../template/template-pattern';
import { centerOfTemplate } from '../template/template-points';
import type { ReadOptions } from './reading';

const options = { ...readingOptions, ...findOptions, ...templatePatternOptions };

export type FindOptions = ReadOptions & Partial<Resolved<typeof options>>;

export interface TimedHit extends Hit {
  /** If the recording has times, those of the hit's first and last point, in epoch milliseconds. */
  from?: number;
  to?: number;
}

const resolveFind = resolverFor(options);
/** Any time that is plainly one in milliseconds. */
const ORIGIN = Date.UTC(2020, 0);

function readPattern(value: unknown, given: Resolved<typeof options>): [Sequence, FindSettings] {
  if (!holdsTemplates(value)) return [about('The pattern', () => toScratchSequence(value, given)), given];
  const [template, ...others] = loadTemplates(value);
  if (others.length > 0) throw new InputError(`The pattern must be one template, not ${others.length + 1}.`);
  const settings = { ...given, ...spaceOfTemplate(template, given) };
  // A normalized search takes the lengths of its windows from the pattern.
  const expands = given.expand || settings.normalize !== 'none';
  return [expands ? expandedTemplate(template) : centerOfTemplate(template), settings];
}

/**
 * Says where hits lie in the payload that `recording` was read from: by their times, or, in a list that has none, by
 * indices that count its missing samples too.
 */
export function locatorFor(payload: unknown, recording: Sequence, settings: ReadSettings): (hit: Hit) => TimedHit {
  const { times, dropped } = recording;
  if (times) return (hit) => ({ ...hit, from: times[hit.start], to: times[hit.end - 1] });
  if (!dropped || !Array.isArray(payload)) return (hit) => hit;
  // Read with its indices for times, the list shows which samples were kept.
  const indices = Array.from(payload.keys(), (index) => ORIGIN + index);
  const kept = toSequence(payload, { ...settings, timeFormat: undefined }, indices).times;
  return (hit) =>
    kept?.length === lengthOf(recording)
      ? { ...hit, start: kept[hit.start] - ORIGIN, end: kept[hit.end - 1] - ORIGIN + 1 }
      : hit;
}

/**
 * Finds where a pattern, or a template, occurs in a recording: the best hit first, and none overlapping another. Unless
 * normalized, it is exact, and a hit's distance is `dtw(pattern, recording.slice(start, end))`. O(nm) time.
 * @example find([1, 5, 1], [0, 0, 1, 5, 5, 1, 0], { limit: 1 }) // [{ start: 2, end: 6, distance: 0 }]
 */
export function find(pattern: unknown, recording: unknown, options?: FindOptions): TimedHit[] {
  const given = resolveFind(options);
  return withScratch(() => {
    const [shape, settings] = readPattern(pattern, given);
    const reading = { ...given, metric: settings.metric };
    const plain = toPlainScratch(recording, reading);
    const sequence = plain ?? about('The recording', () => toSequence(recording, reading));
    const hits = findHits(shape, sequence, { ...settings, isSummable: plain !== undefined });
    return hits.map(locatorFor(recording, sequence, reading));
  });
}
