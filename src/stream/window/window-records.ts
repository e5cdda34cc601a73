// Windows as snapshots. Each sequence is one by itself, written once, so a message costs one sequence to save.
import * as v from 'valibot';
import { isWeight } from '../../sequence/usable';
import { packedNumbers, packedSequence, packNumbers, packSequence } from '../packing';
import { parseStored, type SnapshotWriter } from '../snapshot';
import { type ClosedWindow, CLOSERS, emptyGroup, type Entry, type Group } from './groups';

export const WINDOW_STATE_VERSION = 1;

/** JavaScript's range of dates. Within it, adding a millisecond always gives a later time. */
const time = v.pipe(v.number(), v.minValue(-8.64e15), v.maxValue(8.64e15));
const id = v.pipe(v.number(), v.safeInteger());

/** Release 0.1 has no `idleSince`, so its groups start to count when they are opened. */
const storedGroup = v.object({
  key: v.string(),
  idleSince: v.optional(time),
  closedUntil: v.nullable(time),
  clock: v.string(),
});
const storedEntry = v.object({
  id,
  group: v.string(),
  sequence: packedSequence,
  weight: v.custom<number>(isWeight),
  arrivedAt: time,
  eventTime: v.optional(time),
});
const storedWindow = v.object({
  id,
  group: v.string(),
  entryIds: packedNumbers,
  leave: v.pipe(id, v.minValue(0)),
  start: time,
  end: time,
  closedBy: v.picklist(CLOSERS),
});

const groupName = ({ key }: { key: string }): string => `group ${key}`;
const entryName = (entry: { id: number }): string => `sequence ${entry.id}`;
const windowName = (window: { id: number }): string => `window ${window.id}`;
const byId = (a: { id: number }, b: { id: number }): number => a.id - b.id;

export class WindowRecords {
  private readonly groups: v.InferOutput<typeof storedGroup>[] = [];
  private readonly entries: v.InferOutput<typeof storedEntry>[] = [];
  private readonly windows: v.InferOutput<typeof storedWindow>[] = [];

  /** `clock` names what `closedUntil` is a time of. It means nothing on another. */
  constructor(
    private readonly writer: SnapshotWriter,
    private readonly clock: string,
  ) {}

  putGroup(group: Group): void {
    this.writer.put(groupName(group), () => {
      const { key, idleSince, closedUntil } = group;
      return { key, idleSince, closedUntil: closedUntil === -Infinity ? null : closedUntil, clock: this.clock };
    });
  }

  putEntry(group: string, entry: Entry): void {
    this.writer.put(entryName(entry), () => {
      const { id, sequence, weight, arrivedAt, eventTime } = entry;
      return { id, group, sequence: packSequence(sequence), weight, arrivedAt, eventTime };
    });
  }

  putWindow(window: ClosedWindow): void {
    this.writer.put(windowName(window), () => {
      const { entries, ...rest } = window;
      return { ...rest, entryIds: packNumbers(Float64Array.from(entries, (entry) => entry.id)) };
    });
  }

  removeGroup = (group: Group): void => this.writer.remove(groupName(group));
  removeEntry = (entry: Entry): void => this.writer.remove(entryName(entry));
  removeWindow = (window: { id: number }): void => this.writer.remove(windowName(window));

  restore(name: string, data: unknown): void {
    const named = <Stored>(stored: Stored, nameOf: (stored: Stored) => string): Stored => {
      parseStored(v.object({ name: v.literal(nameOf(stored)) }), { name });
      return stored;
    };
    if (name.startsWith('group')) this.groups.push(named(parseStored(storedGroup, data), groupName));
    else if (name.startsWith('window')) this.windows.push(named(parseStored(storedWindow, data), windowName));
    else this.entries.push(named(parseStored(storedEntry, data), entryName));
  }

  /**
   * Puts the restored pieces together, whichever are missing. Open entries are returned apart from their groups, in
   * order of arrival; one whose window is lost is open again.
   */
  assemble(runningTime: number): { groups: Group[]; open: [Group, Entry][]; nextId: number } {
    const groups = new Map<string, Group>();
    const groupOf = (key: string): Group =>
      groups.get(key) ?? (groups.set(key, emptyGroup(key, runningTime)).get(key) as Group);
    for (const { key, idleSince = runningTime, closedUntil, clock } of this.groups.splice(0)) {
      const group = groupOf(key);
      group.idleSince = Math.min(idleSince, runningTime);
      if (clock === this.clock && closedUntil !== null) group.closedUntil = closedUntil;
    }

    let nextId = 0;
    const entries = new Map<number, [Group, Entry]>();
    for (const { group, ...entry } of this.entries.splice(0).sort(byId)) {
      entries.set(entry.id, [groupOf(group), { ...entry, open: true, uses: 0 }]);
      nextId = entry.id + 1;
    }
    for (const { entryIds, ...window } of this.windows.splice(0).sort(byId)) {
      const members = [...new Set(entryIds)].flatMap((each) => {
        const [group, entry] = entries.get(each) ?? [];
        return entry && group?.key === window.group ? entry : [];
      });
      const leaving = new Set(entryIds.subarray(0, window.leave));
      for (const entry of members) {
        entry.uses++;
        if (leaving.has(entry.id)) entry.open = false;
      }
      if (members.length > 0) groupOf(window.group).pending.add({ ...window, entries: members });
      else this.removeWindow(window);
      nextId = Math.max(nextId, window.id + 1);
    }
    return { groups: [...groups.values()], open: [...entries.values()].filter(([, entry]) => entry.open), nextId };
  }
}
