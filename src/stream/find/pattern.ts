import type { SpaceSettings } from '../../options/algorithm-settings';
import type { Sequence } from '../../sequence/sequence';
import type { Space } from '../../sequence/space';
import type { Template } from '../../template/template';
import { expandedTemplate, spaceOfTemplate } from '../../template/template-pattern';

/** What is searched for. */
export interface Pattern {
  readonly sequence: Sequence;
  readonly settings: SpaceSettings;
  /** If it came from one, and that one's place in its list. */
  readonly template?: Template;
  readonly index?: number;
}

export function patternsOfTemplates(templates: readonly Template[], settings: SpaceSettings): Pattern[] {
  return templates.map((template, index) => ({
    sequence: expandedTemplate(template),
    settings: spaceOfTemplate(template, settings),
    template,
    index,
  }));
}

/** Those that can be held against such readings. If none can, all, so that the search says what is wrong. */
export function ofDimension(patterns: readonly Pattern[], dimension: number): readonly Pattern[] {
  const alike = patterns.filter(({ sequence }) => sequence.dimension === dimension);
  return alike.length > 0 ? alike : patterns;
}

const [LEAST_SHARE_OF_FLAT, MOST_SHARE_OF_FLAT] = [0.25, 0.4];
const SPREADS = 2;
const LEVELS_TRIED = 32;

/** The distance between the pattern and a signal that stays at one point. */
function distanceToLevel(space: Space, pattern: Float64Array, level: Float64Array): number {
  let cost = 0;
  for (let at = 0; at < space.lengthOf(pattern); at++) cost += space.cost(pattern, at, level, 0);
  return space.root(cost);
}

/** How much shape the pattern has: its distance to the nearest flat line, at its average or one of its own points. */
function distanceToFlat(space: Space, pattern: Float64Array): number {
  const length = space.lengthOf(pattern);
  const count = Math.min(LEVELS_TRIED, length);
  const levels = Array.from({ length: count }, (_, step) => space.slice(pattern, Math.floor((step * length) / count)));
  if (space.isLinear) {
    const average = new Float64Array(space.dimension);
    pattern.forEach((value, at) => (average[at % space.dimension] += value / length));
    levels.push(average);
  }
  return Math.min(...levels.map((level) => distanceToLevel(space, pattern, level)));
}

/**
 * The `maxDistance` of a live search that was given none. A hit must be four times as near to the pattern as a flat line
 * is. A template also knows how far the sequences that it was learned from were, and allows for that, but never so much
 * that a flat line comes close: each single reading at that level would then be a hit.
 */
export function usualMaxDistance(space: Space, points: Float64Array, { template }: Pattern): number {
  const flat = distanceToFlat(space, points);
  const learned = template ? template.distance.mean + SPREADS * template.distance.spread : 0;
  return Math.min(Math.max(learned, LEAST_SHARE_OF_FLAT * flat), MOST_SHARE_OF_FLAT * flat);
}
