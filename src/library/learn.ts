import { describeValue, OptionError } from '../base/errors';
import { withScratch } from '../base/scratch';
import type { LearnExtras } from '../options/algorithm-settings';
import { learnOptions } from '../options/algorithms';
import type { Resolved } from '../options/option';
import { readingOptions } from '../options/reading';
import { resolverFor } from '../options/resolver';
import type { State } from '../sequence/sequence';
import { learnTemplates } from '../template/learning/learn-templates';
import type { Template } from '../template/template';
import { readAll, type ReadOptions } from './reading';

export type LearnOptions = ReadOptions &
  Partial<Resolved<typeof learnOptions>> &
  LearnExtras & {
    /** Called for each sequence that no template was learned from, with why. */
    readonly onLeftOut?: (index: number, reasons: string[]) => void;
  };

const resolveLearn = resolverFor({ ...readingOptions, ...learnOptions });

/**
 * A template for each programme among the sequences, the commonest first. Odd sequences are left out.
 * Its time grows linearly with their number.
 * @example match(cycle, learn(pastCycles, { unit: 'W' })).reasons
 */
export function learn<Value extends State = number>(
  sequences: readonly unknown[],
  options?: LearnOptions,
): Template<Value>[] {
  const settings = resolveLearn(options);
  const { weights, trusted, onProgress, signal, onLeftOut } = options ?? {};
  if (onLeftOut !== undefined && typeof onLeftOut !== 'function')
    throw new OptionError(`onLeftOut must be a function, not ${describeValue(onLeftOut)}.`);
  const { templates, leftOut } = withScratch(() =>
    learnTemplates(readAll(sequences, settings), { ...settings, weights, trusted, onProgress, signal }),
  );
  for (const { index, reasons } of leftOut) onLeftOut?.(index, reasons);
  return templates as Template<Value>[];
}
