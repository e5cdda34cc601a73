import type { Sequence } from '../../sequence/sequence';

/** A sequence as it is offered to a window. Times are epoch milliseconds. */
export interface IncomingSequence {
  readonly sequence: Sequence;
  readonly weight: number;
  readonly eventTime?: number;
  /** The same for all sequences that came together. It is not saved. */
  readonly origin?: Record<string, unknown>;
}

export interface Entry extends IncomingSequence {
  readonly id: number;
  readonly arrivedAt: number;
  /** More windows may take it. */
  open: boolean;
  /** How many closed windows that have it are not finished. */
  uses: number;
  /** Called once: when the first window with it is finished, or when it is discarded. */
  onSettled?: () => void;
}

export const CLOSERS = ['count', 'time', 'flush', 'complete', 'idle'] as const;
export type ClosedBy = (typeof CLOSERS)[number];

export interface Bounds {
  readonly start: number;
  readonly end: number;
}

export interface ClosedWindow extends Bounds {
  readonly id: number;
  readonly group: string;
  readonly entries: readonly Entry[];
  /** This many of the first entries are in no later window. */
  readonly leave: number;
  readonly closedBy: ClosedBy;
}

export interface Group {
  readonly key: string;
  /** In the order in which windows take them. */
  readonly open: Entry[];
  /** Closed but not finished, the oldest first. */
  readonly pending: Set<ClosedWindow>;
  /** When it last got a sequence, in running time. */
  idleSince: number;
  /** Every time window that ends by then is closed. */
  closedUntil: number;
}

export function emptyGroup(key: string, idleSince: number): Group {
  return { key, open: [], pending: new Set(), idleSince, closedUntil: -Infinity };
}
