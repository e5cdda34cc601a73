import { booleanOption, choiceOption } from './option';

/** What dtw-distance compares with. Its `reference` is a typedInput's text; blank means the stored templates. */
export const comparisonOptions = {
  referenceType: choiceOption('json', ['json', 'msg', 'flow', 'global', 'jsonata', 'env']),
  /** The templates of the message's own topic, or those of every topic, which classifies. */
  compareWith: choiceOption('topic', ['topic', 'all']),
  /** A topic keeps the templates that it has, so that a slowly failing machine does not become the norm. */
  freeze: booleanOption(false),
};
