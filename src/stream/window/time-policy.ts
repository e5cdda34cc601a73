import { InputError } from '../../base/errors';
import type { WindowSettings } from '../../options/window';
import type { Entry, Group, IncomingSequence } from './groups';
import type { Cut, Policy } from './policy';

const toMilliseconds = (seconds: number): number => Math.round(seconds * 1000);
const asText = (time: number): string => new Date(time).toJSON() ?? String(time);

/** Windows start at the multiples of the step since the epoch, so those of an hour start on the hour. */
export class TimePolicy implements Policy {
  readonly closedBy = 'time';
  readonly remembers: boolean;
  private readonly byEvent: boolean;
  private readonly size: number;
  private readonly step: number;
  private readonly lateness: number;

  constructor({ windowSize, windowStep = windowSize, windowTime, latenessSeconds }: WindowSettings) {
    this.remembers = this.byEvent = windowTime === 'event';
    [this.size, this.step, this.lateness] = [windowSize, windowStep, latenessSeconds].map(toMilliseconds);
  }

  admit({ closedUntil }: Group, incoming: readonly IncomingSequence[]): number {
    for (const { eventTime } of this.byEvent ? incoming : []) {
      if (eventTime === undefined) {
        throw new InputError('A window by event time needs times in the sequence, msg.times or msg.timestamp.');
      }
      if (Math.floor(eventTime / this.step) * this.step + this.size <= closedUntil) {
        const message =
          `The sequence of ${asText(eventTime)} is late: windows up to ${asText(closedUntil)} are closed. ` +
          `Raise latenessSeconds (${this.lateness / 1000}) to keep them open longer.`;
        throw Object.assign(new InputError(message), { code: 'latenessSeconds' });
      }
    }
    return 1;
  }

  insert({ open }: Group, entry: Entry): void {
    const time = this.timeOf(entry);
    open.splice(open.findLastIndex((other) => this.timeOf(other) <= time) + 1, 0, entry);
  }

  *due(group: Group, now: number): Iterable<Cut> {
    const newest = group.open.at(-1)?.eventTime ?? -Infinity;
    const until = this.byEvent ? newest - this.lateness : now;
    while (group.open.length > 0 && this.nextEnd(group) <= until) yield this.closeNext(group);
    if (this.byEvent) group.closedUntil = Math.max(group.closedUntil, until);
  }

  *rest(group: Group): Iterable<Cut> {
    while (group.open.length > 0) {
      const cut = this.closeNext(group);
      yield cut.take === group.open.length ? { ...cut, leave: cut.take } : cut;
    }
    // After a flush any time is welcome, so that a log can be replayed.
    group.closedUntil = -Infinity;
  }

  isAhead({ open, closedUntil }: Group, now: number): boolean {
    return !this.byEvent && Math.max(closedUntil, open.at(-1)?.arrivedAt ?? -Infinity) > now + this.size;
  }

  deadline(group: Group): number {
    return this.byEvent || group.open.length === 0 ? Infinity : this.nextEnd(group);
  }

  private timeOf({ eventTime, arrivedAt }: Entry): number {
    return this.byEvent ? (eventTime ?? arrivedAt) : arrivedAt;
  }

  /** Of the first window that is neither closed nor empty. */
  private nextEnd({ open, closedUntil }: Group): number {
    const after = Math.max(closedUntil, this.timeOf(open[0]));
    return (Math.floor((after - this.size) / this.step) + 1) * this.step + this.size;
  }

  private closeNext(group: Group): Cut {
    const end = (group.closedUntil = this.nextEnd(group));
    const countBefore = (time: number): number => group.open.findLastIndex((entry) => this.timeOf(entry) < time) + 1;
    return { start: end - this.size, end, take: countBefore(end), leave: countBefore(end - this.size + this.step) };
  }
}
