import { type Following, followSequence } from '../template/following/follower';
import type { Template } from '../template/template';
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
  return followSequence(...readForJudging(partial, templates, options));
}
