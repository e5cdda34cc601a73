import type { Bounds, ClosedBy, Entry, Group, IncomingSequence } from './groups';

/** A window has the first `take` of a group's open entries, and the first `leave` of those are in no later one. */
export interface Cut extends Bounds {
  readonly take: number;
  readonly leave: number;
}

/** How one kind of window divides a group's entries. */
export interface Policy {
  readonly closedBy: ClosedBy;
  /** Whether a group with no entries still knows something. */
  readonly remembers: boolean;
  /** Throws unless the group can take the incoming. Returns how many windows they are to be reckoned as. */
  admit(group: Group, incoming: readonly IncomingSequence[]): number;
  insert(group: Group, entry: Entry): void;
  /** The windows that are complete, oldest first. The caller removes what leaves before it asks for the next. */
  due(group: Group, now: number): Iterable<Cut>;
  /** Likewise, windows that between them have every open entry. */
  rest(group: Group): Iterable<Cut>;
  /** Whether the clock was set back so far that the group's windows would not end in their time. */
  isAhead?(group: Group, now: number): boolean;
  /** When the clock alone will complete a window. */
  deadline(group: Group): number;
}

/** The first `take` entries, from their first time to their last. Arrival stands in where they have none. */
export function cutOf({ open }: Group, take: number, leave: number): Cut {
  let [start, end] = [Infinity, -Infinity];
  for (const { sequence, eventTime, arrivedAt } of open.slice(0, take)) {
    start = Math.min(start, sequence.times?.[0] ?? eventTime ?? arrivedAt);
    end = Math.max(end, eventTime ?? arrivedAt);
  }
  return { take, leave, start, end };
}
