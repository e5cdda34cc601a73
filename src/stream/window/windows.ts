import type { Limits } from '../../options/engine';
import { assertWindowFits, type WindowSettings } from '../../options/window';
import { assertBufferedBytes, assertGroups, assertWaitingJobs, bytesOf } from '../limits';
import type { SnapshotWriter } from '../snapshot';
import { CountPolicy } from './count-policy';
import { type ClosedBy, type ClosedWindow, emptyGroup, type Group, type IncomingSequence } from './groups';
import { Holdings } from './holdings';
import type { Cut, Policy } from './policy';
import { TimePolicy } from './time-policy';
import { WindowRecords } from './window-records';

export interface Surroundings {
  readonly limits: Limits;
  readonly state: SnapshotWriter;
  /** The time of day, for arrivals and time windows. */
  readonly now: () => number;
  /** For idleness, which neither a clock that is set nor downtime may add to. */
  readonly runningTime: () => number;
  /** The window is kept, in the saved state too, until `finish` is called with it: later, and a group's in order. */
  readonly onClosed: (window: ClosedWindow) => void;
  /** With this, even an empty group stays until it is idle or reset. */
  readonly onForgotten?: (key: string) => void;
}

function policyFor(settings: WindowSettings): Policy {
  assertWindowFits(settings);
  if (settings.window === 'time') return new TimePolicy(settings);
  const size = settings.window === 'count' ? settings.windowSize : Infinity;
  return new CountPolicy(size, settings.windowStep ?? size);
}

/** Gathers each group's sequences into windows. It has no timer: call `tick` at the running times that it returns. */
export class Windows {
  readonly groups = new Map<string, Group>();
  readonly records: WindowRecords;
  private readonly holdings: Holdings;
  private readonly policy: Policy;
  private readonly idleMs: number;

  constructor(
    settings: WindowSettings,
    private readonly around: Surroundings,
  ) {
    this.policy = policyFor(settings);
    this.idleMs = settings.idleSeconds * 1000 || Infinity;
    this.records = new WindowRecords(around.state, `${settings.window} ${settings.windowTime}`);
    this.holdings = new Holdings(this.records);
  }

  /** Carries on from what `records` has restored, under settings that may have changed. */
  start(): number {
    const { groups, open, nextId } = this.records.assemble(this.around.runningTime());
    for (const [group, entry] of open) this.policy.insert(group, entry);
    this.holdings.adopt(groups, nextId);
    for (const group of groups) {
      this.groups.set(group.key, group);
      group.pending.forEach((window) => this.around.onClosed(window));
      this.closeDue(group);
    }
    return this.tick();
  }

  /** Takes all of the incoming, or throws and takes none. `hold` gives each one's `onSettled`. */
  add(key: string, incoming: readonly IncomingSequence[], hold?: () => () => void): number {
    const { limits, now, runningTime } = this.around;
    const group = this.groups.get(key) ?? emptyGroup(key, runningTime());
    if (!this.groups.has(key)) assertGroups(this.groups.size + 1, limits);
    assertWaitingJobs(this.holdings.pendingWindows + this.policy.admit(group, incoming), limits);
    const bytes = incoming.reduce((sum, { sequence }) => sum + bytesOf(sequence), this.holdings.bytes);
    assertBufferedBytes(bytes, limits);

    this.groups.set(key, group);
    this.flushIfAhead(group);
    group.idleSince = runningTime();
    const arrivedAt = now();
    for (const each of incoming) this.policy.insert(group, this.holdings.enter(group, each, arrivedAt, hold?.()));
    this.closeDue(group);
    this.records.putGroup(group);
    return this.deadline(group);
  }

  flush(key: string, closedBy: ClosedBy): void {
    const group = this.groups.get(key);
    if (!group) return;
    this.closeDue(group);
    this.close(group, this.policy.rest(group), closedBy);
    this.records.putGroup(group);
  }

  /** Discards all that the group holds, unfinished windows too. */
  reset(key: string): void {
    const group = this.groups.get(key);
    if (!group) return;
    this.holdings.discard(group);
    this.forget(group);
  }

  finish(window: ClosedWindow): void {
    const group = this.groups.get(window.group);
    if (!group) return;
    this.holdings.finish(group, window);
    if (isEmpty(group) && !this.policy.remembers && !this.around.onForgotten) this.forget(group);
  }

  tick(): number {
    let next = Infinity;
    for (const group of this.groups.values()) {
      this.flushIfAhead(group);
      if (this.policy.deadline(group) <= this.around.now()) this.closeDue(group);
      const idle = group.idleSince + this.idleMs <= this.around.runningTime();
      if (idle && group.open.length > 0) this.flush(group.key, 'idle');
      if (idle && isEmpty(group)) this.forget(group);
      else next = Math.min(next, this.deadline(group));
    }
    return next;
  }

  stop(): void {
    for (const group of this.groups.values()) this.holdings.settleAll(group);
  }

  private deadline(group: Group): number {
    const { now, runningTime } = this.around;
    return Math.min(this.policy.deadline(group) - now() + runningTime(), group.idleSince + this.idleMs);
  }

  private flushIfAhead(group: Group): void {
    if (this.policy.isAhead?.(group, this.around.now())) this.flush(group.key, 'time');
  }

  private closeDue(group: Group): void {
    this.close(group, this.policy.due(group, this.around.now()), this.policy.closedBy);
  }

  private close(group: Group, cuts: Iterable<Cut>, closedBy: ClosedBy): void {
    for (const cut of cuts) {
      this.records.putGroup(group);
      this.around.onClosed(this.holdings.close(group, cut, closedBy));
    }
  }

  private forget(group: Group): void {
    this.groups.delete(group.key);
    this.records.removeGroup(group);
    this.around.onForgotten?.(group.key);
  }
}

function isEmpty({ open, pending }: Group): boolean {
  return open.length === 0 && pending.size === 0;
}
