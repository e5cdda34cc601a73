import { bytesOf } from '../limits';
import type { ClosedBy, ClosedWindow, Entry, Group, IncomingSequence } from './groups';
import type { Cut } from './policy';
import type { WindowRecords } from './window-records';

const BYTES_A_MEMBER = 8;

function settle(entry: Entry): void {
  const { onSettled } = entry;
  entry.onSettled = undefined;
  onSettled?.();
}

/** Accounts for every sequence, in memory and in the saved state, until the last window with it is finished. */
export class Holdings {
  bytes = 0;
  pendingWindows = 0;
  private nextId = 0;

  constructor(private readonly records: WindowRecords) {}

  /** Takes over restored groups. */
  adopt(groups: Iterable<Group>, nextId: number): void {
    this.nextId = nextId;
    const entries = new Set<Entry>();
    for (const { open, pending } of groups) {
      for (const entry of open) entries.add(entry);
      for (const window of pending) {
        for (const entry of window.entries) entries.add(entry);
        this.count(window, 1);
      }
    }
    for (const { sequence } of entries) this.bytes += bytesOf(sequence);
  }

  enter(group: Group, incoming: IncomingSequence, arrivedAt: number, onSettled?: () => void): Entry {
    const { sequence, weight, eventTime, origin } = incoming;
    const entry = { id: this.nextId++, sequence, weight, eventTime, origin, arrivedAt, open: true, uses: 0, onSettled };
    this.bytes += bytesOf(sequence);
    this.records.putEntry(group.key, entry);
    return entry;
  }

  close(group: Group, { take, leave, start, end }: Cut, closedBy: ClosedBy): ClosedWindow {
    const window = {
      id: this.nextId++,
      group: group.key,
      entries: group.open.slice(0, take),
      leave,
      start,
      end,
      closedBy,
    };
    for (const entry of window.entries) entry.uses++;
    for (const entry of group.open.splice(0, leave)) entry.open = false;
    group.pending.add(window);
    this.count(window, 1);
    this.records.putWindow(window);
    return window;
  }

  finish(group: Group, window: ClosedWindow): void {
    if (!group.pending.delete(window)) return;
    this.count(window, -1);
    this.records.removeWindow(window);
    for (const entry of window.entries) {
      entry.uses--;
      this.letGo(entry);
    }
  }

  discard(group: Group): void {
    for (const entry of group.open.splice(0)) {
      entry.open = false;
      this.letGo(entry);
    }
    for (const window of group.pending) this.finish(group, window);
  }

  /** Settles the group's entries and keeps them, as when they are saved for later. */
  settleAll({ open, pending }: Group): void {
    for (const { entries } of pending) entries.forEach(settle);
    open.forEach(settle);
  }

  private count({ entries }: ClosedWindow, change: 1 | -1): void {
    this.pendingWindows += change;
    this.bytes += change * BYTES_A_MEMBER * entries.length;
  }

  private letGo(entry: Entry): void {
    settle(entry);
    if (entry.open || entry.uses > 0) return;
    this.bytes -= bytesOf(entry.sequence);
    this.records.removeEntry(entry);
  }
}
