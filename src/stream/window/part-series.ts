import * as v from 'valibot';
import type { Limits } from '../../options/engine';
import { parseStored, type SnapshotWriter } from '../snapshot';
import type { Group } from './groups';

const NAME_PREFIX = 'parts ';

const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const partSchema = v.object({
  id: v.fallback(v.union([v.string(), v.number()]), ''),
  index,
  // A file that is read line by line tells its count only with the last.
  count: v.fallback(v.optional(index), undefined),
});
const stored = v.object({ next: index, early: v.array(index), count: v.optional(index), groups: v.array(v.string()) });

interface Series {
  /** Every part before this one is in. */
  next: number;
  /** Later parts that are in too. */
  readonly early: Set<number>;
  count?: number;
  readonly groups: Set<string>;
}

/** Follows each series of `msg.parts` until all of its parts are in, in whatever order they come. */
export class PartSeries {
  /** The one that has gone longest without a part comes first. */
  private readonly byId = new Map<string, Series>();
  /** The sizes of restored windows that belong to no series. Release 0.1 saved none. */
  private readonly unexplained = new Map<string, number>();

  constructor(
    private readonly groups: ReadonlyMap<string, Group>,
    private readonly limits: Limits,
    private readonly state: SnapshotWriter,
  ) {}

  /** Returns whether the snapshot was its own. */
  restore(name: string, data: unknown): boolean {
    if (!name.startsWith(NAME_PREFIX)) return false;
    const { early, groups, ...rest } = parseStored(stored, data);
    this.byId.set(name.slice(NAME_PREFIX.length), { ...rest, early: new Set(early), groups: new Set(groups) });
    return true;
  }

  /** Once the groups are restored. */
  start(): void {
    for (const [key, { open }] of this.groups) this.unexplained.set(key, open.length);
    for (const { groups } of this.byId.values()) for (const key of groups) this.unexplained.delete(key);
  }

  /** Counts a message of the group `key`. If it completes its series, returns the groups that had a part of that. */
  add(key: string, parts: unknown): string[] {
    const { success, output: part } = v.safeParse(partSchema, parts);
    if (!success) return [];
    const id = String(part.id);
    const next = this.unexplained.get(key) === part.index ? part.index : 0;
    this.unexplained.delete(key);
    const series: Series = this.byId.get(id) ?? { next, early: new Set(), groups: new Set() };
    series.count = part.count || series.count;
    if (this.groups.has(key)) series.groups.add(key);
    if (part.index >= series.next) series.early.add(part.index);
    while (series.early.delete(series.next)) series.next++;

    const isComplete = series.next >= (series.count ?? Infinity);
    if (isComplete || series.early.size > this.limits.maxPoints) this.drop(id);
    else this.keep(id, series);
    return isComplete ? [...series.groups] : [];
  }

  forget(keys: readonly string[]): void {
    const forgotten = new Set(keys);
    for (const key of keys) this.unexplained.delete(key);
    for (const [id, series] of [...this.byId]) {
      for (const key of series.groups) if (forgotten.has(key)) series.groups.delete(key);
      if (series.groups.size === 0) this.drop(id);
      else this.keep(id, series);
    }
  }

  private keep(id: string, series: Series): void {
    this.byId.delete(id);
    this.byId.set(id, series);
    this.state.put(NAME_PREFIX + id, () => ({ ...series, early: [...series.early], groups: [...series.groups] }));
    const [stalest] = this.byId.keys();
    if (this.byId.size > this.limits.maxGroups) this.drop(stalest);
  }

  private drop(id: string): void {
    if (this.byId.delete(id)) this.state.remove(NAME_PREFIX + id);
  }
}
