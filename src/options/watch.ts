import { numberOption } from './option';

/** The watch node also takes what the segment node does, `sensitivity` and `unit`. */
export const watchOptions = {
  /** The cycles that a topic keeps and learns from. */
  history: numberOption(50, { min: 5, max: 1000, integer: true }),
  /** Absent: about a hundred times a cycle. */
  progressSeconds: numberOption(undefined, { above: 0 }),
  /** Absent: found from the gaps between readings. 0: never. */
  silentSeconds: numberOption(undefined, { min: 0 }),
};

/** A cycle's own readings are kept, so that its energy and its peak are true. */
export const WATCH_CUTTING = { threshold: 'auto', quietSeconds: 'auto', minSeconds: 'auto' } as const;
