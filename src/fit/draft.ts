import { canDraft } from '../kernel';
import { CHORD_SPACE, fromChords, hasChords, toChords } from '../sequence/chords';
import { type Dataset, withDataset } from './dataset';

/** A draft whose cost is off by a larger share was too coarse for the data. Long sums are off by more, to no harm. */
const TRUSTED_ERROR = { atLeast: 1e-4, perPoint: 1e-8 };

type Convert = (points: Float64Array) => Float64Array;
const asTheyAre: Convert = (points) => points;

export interface Search<Found> {
  /** `convert` takes points from the problem's space to that of `data`. */
  run(data: Dataset, convert: Convert): Found;
  /** The draft's centres with their true costs. `convert` takes them to the problem's space. */
  measure(draft: Found, convert: Convert): Found;
  /** Whether the cheaper of two results is the better one. */
  readonly costDecides: boolean;
}

/**
 * Searches in single precision where it can, and routes by their chords. Data whose detail is too fine for that, or whose
 * routes are too far apart, is searched again exactly.
 */
export function drafted<Found extends { readonly cost: number }>(data: Dataset, search: Search<Found>): Found {
  const isRoute = hasChords(data.space);
  const { weights, exponent, maxLength, work } = data;
  const [space, series] = isRoute ? [CHORD_SPACE, data.series.map(toChords)] : [data.space, data.series];
  const problem = { space, series, weights, exponent, maxLength, work, isDraft: true };
  if (!canDraft(problem, data.room)) return search.run(data, asTheyAre);
  const draft = withDataset(problem, (packed) => search.run(packed, isRoute ? toChords : asTheyAre), data.room);
  const found = search.measure(draft, isRoute ? fromChords : asTheyAre);
  const trusted = Math.max(TRUSTED_ERROR.atLeast, TRUSTED_ERROR.perPoint * data.space.longestOf(data.series));
  if (Math.abs(draft.cost - found.cost) <= trusted * found.cost || data.work.exhausted) return found;
  const again = search.run(data, asTheyAre);
  return search.costDecides && found.cost < again.cost ? found : again;
}
