import { problemOf } from '../../fit/problem';
import type { LearnSettings } from '../../options/algorithm-settings';
import type { Sequence } from '../../sequence/sequence';
import type { Template } from '../template';
import { hasOutlines } from '../template-points';
import { clusteredTemplates, searchSettingsOf } from './clustered-templates';
import { historyOf } from './history';
import { matchAmong, programmesOf } from './programmes';
import { routeTemplates } from './route-templates';

export interface Learned {
  /** The commonest first. There is at least one. */
  templates: Template[];
  /** For each sequence, the index of its template, or null if it was left out. */
  labels: (number | null)[];
  leftOut: { index: number; reasons: string[] }[];
}

/** A template for each programme among the sequences. Odd ones are left out. The same input gives the same result. */
export function learnTemplates(sequences: readonly Sequence[], settings: LearnSettings): Learned {
  const problem = problemOf(sequences, searchSettingsOf(settings));
  const { metric, power } = problem.space;
  if (metric === 'haversine') return routeTemplates(sequences, settings);
  if (!hasOutlines(metric)) return clusteredTemplates(problem, sequences, settings);

  const history = historyOf(sequences, settings, { power, metric, normalize: settings.normalize });
  const programmes = programmesOf(history);
  const labels: Learned['labels'] = sequences.map(() => null);
  programmes.forEach(({ kept }, label) => kept.forEach(({ index }) => (labels[index] = label)));
  const leftOut = history.cycles.flatMap((cycle) => {
    if (labels[cycle.index] !== null) return [];
    const { reasons } = matchAmong(history, programmes, cycle);
    return [{ index: cycle.index, reasons: reasons.length > 0 ? reasons : [UNLIKE_THE_OTHERS] }];
  });
  return { templates: programmes.map(({ template }) => template), labels, leftOut };
}

/** For one that was odd by limits which have since moved, or that lies within the wide ones of few cycles. */
const UNLIKE_THE_OTHERS = 'Less like the others than they are like each other';
