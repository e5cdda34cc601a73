import { spaceOptions } from './algorithms';
import { booleanOption, choiceOption, numberOption, type Resolved } from './option';

/** What dtw-distance compares with. Its `reference` is a typedInput's text; blank means the stored templates. */
export const comparisonOptions = {
  referenceType: choiceOption('json', ['json', 'msg', 'flow', 'global', 'jsonata', 'env']),
  /** The templates of the message's own topic, or those of every topic, which classifies. */
  compareWith: choiceOption('topic', ['topic', 'all']),
  /** A topic keeps the templates that it has, so that a slowly failing machine does not become the norm. */
  freeze: booleanOption(false),
  /** The payload: the distance, or for worldmap the trip, its route and its detours. */
  format: choiceOption('distance', ['distance', 'map']),
};

/** The hits that `find` gives when it has neither a `limit` nor a `maxDistance`. */
export const USUAL_LIMIT = 10;

export const findOptions = {
  ...spaceOptions,
  /** Absent: all within `maxDistance`, or see above. */
  limit: numberOption(undefined, { min: 1, integer: true }),
  maxDistance: numberOption(undefined, { min: 0 }),
};

export type FindSettings = Resolved<typeof findOptions>;

/** For the library alone. The node always repeats a template's points for as long as their phases usually last. */
export const templatePatternOptions = { expand: booleanOption(false) };

export const findNodeOptions = {
  /** What a message holds. Absent: a list of readings is a whole recording, and single ones are a live stream. */
  search: choiceOption(undefined, ['recording', 'live']),
  /** Live: no hit has more readings. Absent: twice the pattern's, and at least 250. */
  longestHit: numberOption(undefined, { min: 1, integer: true }),
};
