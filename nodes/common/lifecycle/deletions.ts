// Telling a deleted node from one that was only stopped, and clearing up after it.
import type { NodeAPI } from 'node-red';
import { asError } from '../../../src/base/errors';
import { isReadOnly, type Place, removeFilesAt, stateFolder } from '../state/state-folder';

/** Node-RED calls a disabled node removed, and does not call those within a deleted subflow instance so. */
export function isDeleted(RED: NodeAPI, place: Place): boolean {
  const types = new Map<string, string>();
  RED.nodes.eachNode(({ id, type }) => void (place.includes(id) && types.set(id, type)));
  // The flows do not list what is within a subflow that was installed as a package.
  const innermost = place.find((id) => !types.get(id)?.startsWith('subflow:'));
  return innermost !== undefined && !types.has(innermost);
}

/**
 * For nodes that were not running when a deploy deleted them, and so were not closed. Files that merely match no node
 * stay: they may be another project's.
 */
export function sweepDeleted(RED: NodeAPI, removedIds: readonly string[]): void {
  const folder = stateFolder(RED);
  if (!folder || isReadOnly(RED)) return;
  removeFilesAt(folder, (place) => place.some((id) => removedIds.includes(id)) && isDeleted(RED, place)).catch(
    (error: unknown) => RED.log.warn(RED._('warning.notErased', { cause: asError(error).message })),
  );
}
