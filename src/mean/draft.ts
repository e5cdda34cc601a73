import { canDraft } from '../kernel/with-aligner';
import { type Dataset, withDataset } from './dataset';

/** A draft whose cost is off by more than this share was too coarse for the data. */
const TRUSTED_ERROR = 1e-4;

/**
 * Runs `search` in single precision where it can, and has `measured` work out the true costs of what it finds. Data
 * whose detail is too fine for that, beside its range, is searched again exactly.
 */
export function drafted<Found extends { readonly cost: number }>(
  data: Dataset,
  search: (data: Dataset) => Found,
  measured: (draft: Found) => Found,
): Found {
  if (!canDraft(data, data.room)) return search(data);
  const draft = withDataset({ ...data, isDraft: true }, search, data.room);
  const found = measured(draft);
  if (Math.abs(draft.cost - found.cost) <= TRUSTED_ERROR * found.cost) return found;
  const again = search(data);
  return again.cost <= found.cost ? again : found;
}
