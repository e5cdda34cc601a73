import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const root = path.join(__dirname, '..', '..');

// Every file name in the build is relative to the root, with forward slashes.
export const absolute = (file: string): string => path.join(root, file);
export const exists = (file: string): boolean => existsSync(absolute(file));
export const read = (file: string): string => readFileSync(absolute(file), 'utf8');

export function write(file: string, text: string): void {
  mkdirSync(path.dirname(absolute(file)), { recursive: true });
  writeFileSync(absolute(file), text);
}

export function filesUnder(folder: string): string[] {
  if (!exists(folder)) return [];
  return readdirSync(absolute(folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`))
    .sort();
}
