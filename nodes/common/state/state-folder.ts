// The folder in Node-RED's user directory that has a journal for each node, named by the node's place.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Node, NodeAPI } from 'node-red';
import { ignoreMissing } from './durable-files';

const FOLDER = 'dtw-state';
const EXTENSION = '.journal';

/** The ids of the subflow instances around a node, outermost first, and then its own as the flows file has it. */
export type Place = readonly string[];

/** Without the tab, so that a node can move to another. */
export function placeOf(node: Node): Place {
  const { _alias, _path } = node as Node & { _alias?: string; _path?: string };
  return _alias && _path ? _path.split('/').slice(1) : [node.id];
}

/** Some file systems do not tell capitals apart. */
const encode = (id: string): string => id.replace(/[^a-z0-9-]/g, (each) => `_${each.charCodeAt(0).toString(16)}_`);
const decode = (name: string): string =>
  name.replace(/_([0-9a-f]+)_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** An embedded Node-RED may have no user directory. */
export function stateFolder({ settings: { userDir } }: NodeAPI): string | undefined {
  return userDir ? path.resolve(userDir, FOLDER) : undefined;
}

export function isReadOnly({ settings }: NodeAPI): boolean {
  return Boolean((settings as { readOnly?: boolean }).readOnly);
}

export function journalFile(folder: string, place: Place): string {
  return path.join(folder, place.map(encode).join('+') + EXTENSION);
}

async function removeFiles(folder: string, isDoomed: (name: string) => boolean): Promise<void> {
  const names = (await fs.readdir(folder).catch(ignoreMissing)) ?? [];
  for (const name of names.filter(isDoomed)) await fs.rm(path.join(folder, name), { force: true });
}

/** The journal, and its drafts and copies. */
export function removeFilesOf(file: string): Promise<void> {
  return removeFiles(path.dirname(file), (name) => name.startsWith(path.basename(file)));
}

export function removeFilesAt(folder: string, isGone: (place: Place) => boolean): Promise<void> {
  return removeFiles(folder, (name) => name.includes(EXTENSION) && isGone(name.split('.')[0].split('+').map(decode)));
}
