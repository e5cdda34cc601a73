import { toScratchSequence } from '../input/read';
import { matchOptions } from '../options/algorithms';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import { type Match, matchSequence } from '../template/judging/match';
import { loadTemplates } from '../template/load';
import type { Template } from '../template/template';
import type { ReadOptions } from './reading';

export type MatchOptions = ReadOptions & Partial<Resolved<typeof matchOptions>>;

const resolveMatch = resolverFor({ ...readingOptions, ...matchOptions });

/**
 * Finds the nearest template, and says whether and why the sequence is unlike those it was learned from.
 * @example match(cycle, mean(goodCycles).template).reasons // ['phase 2 ran at 100, usually 1,950']
 */
export function match(sequence: unknown, templates: Template | readonly Template[], options?: MatchOptions): Match {
  const settings = resolveMatch(options);
  const loaded = loadTemplates(templates);
  const holdsStates = loaded.some((template) => template.options.metric === 'discrete');
  const metric = settings.metric ?? (holdsStates ? 'discrete' : undefined);
  return matchSequence(toScratchSequence(sequence, { ...settings, metric }), loaded, settings);
}
