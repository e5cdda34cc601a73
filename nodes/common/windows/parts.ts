import type { NodeMessage } from 'node-red';
import type { Group } from '../../../src/stream/window/groups';

/** The id of the message sequence that each group last had a part of. */
const lastIds = new WeakMap<Group, unknown>();

/** The groups whose windows the message ends: if it is the last of its parts, all that have had one of them. */
export function partsEndedBy({ parts }: NodeMessage, key: string, groups: ReadonlyMap<string, Group>): string[] {
  if (typeof parts !== 'object' || parts === null) return [];
  const { id = null, index, count } = parts as Record<string, unknown>;
  const own = groups.get(key);
  if (own) lastIds.set(own, id);
  if (typeof count !== 'number' || index !== count - 1) return [];
  return [...groups.values()].filter((group) => lastIds.get(group) === id).map((group) => group.key);
}
