import type { RunJob } from '../../src/engine/task-lanes';
import { convertedTo } from '../../src/input/same-unit';
import type { MatchSettings } from '../../src/options/algorithm-settings';
import type { Sequence } from '../../src/sequence/sequence';
import type { StoredTemplate } from '../../src/stream/template-store';
import { type Following, followSequence } from '../../src/template/following/follower';
import { inUnitOf } from '../../src/template/units';
import type { Match } from '../../src/template/judging/match';
import { dimensionOf } from '../../src/template/template-points';

export interface Comparison {
  readonly distance: number | null;
  readonly reference?: Sequence;
  readonly nearest?: StoredTemplate;
  readonly match?: Match;
  /** Instead of a match, for a sequence that has not ended. */
  readonly following?: Following;
}

/** With a reference sequence, or with the nearest of some templates. */
export async function compare(
  sequence: Sequence,
  other: Sequence | readonly StoredTemplate[],
  settings: MatchSettings,
  run: RunJob,
  isPartial: boolean,
): Promise<Comparison> {
  if ('dimension' in other) {
    const reference = convertedTo(sequence.unit, other);
    return { reference, distance: await run({ kind: 'distance', sequences: [sequence, reference], settings }) };
  }
  if (other.length === 0) return { distance: null };
  // Other topics may be other kinds of sensor. If none is of this kind, the match says what is wrong.
  const alike = other.filter(({ template }) => dimensionOf(template) === sequence.dimension);
  const candidates = alike.length > 0 ? alike : other;
  const templates = candidates.map(({ template }) => template);
  if (isPartial) {
    // It takes about as long as reading the sequence did, and the templates stay prepared here.
    const following = followSequence(inUnitOf(templates, sequence), templates, settings);
    return { distance: null, nearest: candidates[following.index], following };
  }
  const match = await run({ kind: 'match', sequences: [sequence], templates, settings });
  return { distance: match.distance, nearest: candidates[match.index], match };
}

/** What goes into `msg.dtw`. It shares nothing with the comparison. */
export function describeComparison(
  { distance, nearest, match, following }: Comparison,
  { dropped = 0 }: Sequence,
): object {
  if (!nearest) return { distance, dropped };
  const { topic, index, template } = nearest;
  const { id, name } = template;
  return {
    distance,
    dropped,
    ...structuredClone(match ?? following),
    index,
    topic,
    ...(id !== undefined && { id }),
    ...(name && { name }),
  };
}
