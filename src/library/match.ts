import { toScratchSequence } from '../input/read';
import type { MatchSettings } from '../options/algorithm-settings';
import { matchOptions } from '../options/algorithms';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import type { Sequence } from '../sequence/sequence';
import { type Match, matchSequence } from '../template/judging/match';
import { loadTemplates } from '../template/load';
import type { Template } from '../template/template';
import type { ReadOptions } from './reading';

export type MatchOptions = ReadOptions & Partial<Resolved<typeof matchOptions>>;

const resolveMatch = resolverFor({ ...readingOptions, ...matchOptions });

/** The arguments of `match` or `follow`, checked and read. */
export function readForJudging(
  payload: unknown,
  templates: unknown,
  options?: MatchOptions,
): [Sequence, Template[], MatchSettings] {
  const settings = resolveMatch(options);
  const loaded = loadTemplates(templates);
  const holdsStates = loaded.some((template) => template.options.metric === 'discrete');
  const metric = settings.metric ?? (holdsStates ? 'discrete' : undefined);
  return [toScratchSequence(payload, { ...settings, metric }), loaded, settings];
}

/**
 * Picks the template that fits, and says whether and why the sequence is unlike those it was learned from.
 * @example match(cycle, learn(pastCycles)).reasons // ['No heating from minute 6 to 24: 110 W, usually 1,950 W']
 */
export function match(sequence: unknown, templates: Template | readonly Template[], options?: MatchOptions): Match {
  return matchSequence(...readForJudging(sequence, templates, options));
}
