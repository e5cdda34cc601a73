import * as v from 'valibot';
import { loadAny, type PreviousClustering } from '../template/identity/previous';
import { loadTemplates } from '../template/load';
import { parseStored, type SnapshotWriter } from './snapshot';
import { wouldUnlearn } from './template-store';

const NAME_PREFIX = 'centers ';
const stored = v.object({
  space: v.string(),
  centers: v.unknown(),
  retired: v.optional(v.unknown()),
  nextId: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
});

/** Each group's latest clustering, which labels its sequences and starts its next window. */
export class CenterStore {
  private readonly byGroup = new Map<string, PreviousClustering>();

  /** `space` names the settings that give the centres their meaning. Those saved under others are dropped. */
  constructor(
    private readonly state: SnapshotWriter,
    private readonly space: string,
  ) {}

  of(group: string): PreviousClustering | undefined {
    return this.byGroup.get(group);
  }

  set(group: string, offered: PreviousClustering): void {
    const known = this.byGroup.get(group);
    const { centers, retired } = known && wouldUnlearn(known.centers, offered.centers) ? known : offered;
    const { nextId } = offered;
    this.byGroup.set(group, { centers, nextId, retired });
    this.state.put(NAME_PREFIX + group, () => ({ space: this.space, centers, nextId, retired }));
  }

  forget(group: string): void {
    if (this.byGroup.delete(group)) this.state.remove(NAME_PREFIX + group);
  }

  /** Returns whether the snapshot was one of centres. */
  restore(name: string, data: unknown): boolean {
    if (!name.startsWith(NAME_PREFIX)) return false;
    const { space, centers, nextId, retired } = parseStored(stored, data);
    const previous = { centers: loadTemplates(centers), nextId, retired: loadAny(retired) };
    if (space === this.space) this.byGroup.set(name.slice(NAME_PREFIX.length), previous);
    else this.state.remove(name);
    return true;
  }
}
