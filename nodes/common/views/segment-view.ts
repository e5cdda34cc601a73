import type { Sequence } from '../../../src/sequence/sequence';
import type { SettledNumbers } from '../../../src/stream/calibration/tuning';
import type { View } from './inspector';

export interface SegmentView extends View {
  readonly kind: 'segment';
  /** Of the last few hundred readings, also those outside any segment. Epoch milliseconds, never decreasing. */
  readonly times: readonly number[];
  /** For each of `times`, what is held against the threshold. */
  readonly levels: readonly number[];
  /** Only in activity mode. */
  readonly threshold?: number;
  /** Only if a setting is "auto". */
  readonly settled?: SettledNumbers;
  /** The field that it chose to read, such as "ENERGY.Power". */
  readonly field?: string;
  /** Of the levels. */
  readonly unit?: string;
  /** Of the last few segments. */
  readonly spans: readonly (readonly [start: number, end: number])[];
  readonly open?: { readonly start: number; readonly readings: number };
  readonly last?: Sequence;
}
