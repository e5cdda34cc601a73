import type { Entry, Group, IncomingSequence } from './groups';
import { type Cut, cutOf, type Policy } from './policy';

/** With an infinite size, this is the manual window. */
export class CountPolicy implements Policy {
  readonly closedBy = 'count';
  readonly remembers = false;

  constructor(
    private readonly size: number,
    private readonly step: number,
  ) {}

  admit({ open }: Group, incoming: readonly IncomingSequence[]): number {
    const beyondFirst = open.length + incoming.length - this.size;
    return beyondFirst > 0 ? 1 + Math.floor(beyondFirst / this.step) : 1;
  }

  insert({ open }: Group, entry: Entry): void {
    open.push(entry);
  }

  *due(group: Group): Iterable<Cut> {
    while (group.open.length >= this.size) yield cutOf(group, this.size, this.step);
  }

  *rest(group: Group): Iterable<Cut> {
    if (group.open.length > 0) yield cutOf(group, group.open.length, group.open.length);
  }

  deadline(): number {
    return Infinity;
  }
}
