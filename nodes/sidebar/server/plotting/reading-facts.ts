import type { SegmentView } from '../../../common/views/segment-view';
import type { Fact } from './drawing';

export const factOfField = (field: string): Fact => ({ key: 'field', suffix: field });

/** Which field a node reads, and what its "auto" settings came to. */
export function factsOfReading({ field, settled, unit }: SegmentView): Fact[] {
  const chosen = Object.entries(settled ?? {}).flatMap(([key, value]): Fact[] => {
    if (!value) return [];
    return [key === 'threshold' ? { key, values: { value }, suffix: unit } : { key, values: { seconds: value } }];
  });
  return field ? [factOfField(field), ...chosen] : chosen;
}
