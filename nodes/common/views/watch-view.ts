import type { Machine } from '../../../src/stream/watch/machine';
import type { View } from './inspector';
import type { SegmentView } from './segment-view';

export interface WatchView extends View {
  readonly kind: 'watch';
  readonly machine: Machine;
  /** Now, by the readings' clock. */
  readonly time: number;
  /** How it reads and cuts. The readings themselves are there only until the first cycle. */
  readonly reading: SegmentView;
  /** The action that "undo" would take back. */
  readonly undo?: string;
}
