import { type Following, followSequence } from '../template/following/follower';
import type { Template } from '../template/template';
import { inUnitOf } from '../template/units';
import { type MatchOptions, readForJudging } from './match';

export type FollowOptions = MatchOptions;

/**
 * Judges a sequence that has not ended: which template it follows, how long it has to go, and whether something is wrong.
 * @example follow(cycleSoFar, learn(pastCycles)).secondsLeft // 2880
 */
export function follow(
  partial: unknown,
  templates: Template | readonly Template[],
  options?: FollowOptions,
): Following {
  const [sequence, loaded, settings] = readForJudging(partial, templates, options);
  return followSequence(inUnitOf(loaded, sequence), loaded, settings);
}
