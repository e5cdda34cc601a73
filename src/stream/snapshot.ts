import * as v from 'valibot';
import { InputError } from '../base/errors';

/** One named piece of a node's state, as plain JSON. */
export interface Snapshot {
  readonly version: number;
  readonly name: string;
  readonly data: unknown;
}

/** Where state goes, piece by piece, so that a change costs only the piece that changed. */
export interface SnapshotWriter {
  /**
   * `data` is called when the piece is written, which is later, and once for any number of puts. What it returns is
   * kept, so nothing may change it afterwards. A save is sliced between pieces: keep each to about 100 kB at most.
   */
  put(name: string, data: () => unknown): void;
  remove(name: string): void;
}

/** For a stream that is not kept. */
export const NO_SNAPSHOTS: SnapshotWriter = { put: () => undefined, remove: () => undefined };

export const finiteNumber = v.pipe(v.number(), v.finite());
/** Not a union, which would word an issue for each of a million readings before it tried the other type. */
export const storedState = v.custom<string | number>((state) => typeof state === 'string' || Number.isFinite(state));

/** Throws an InputError that says where `value` departs from `schema`. */
export function parseStored<Output>(schema: v.GenericSchema<unknown, Output>, value: unknown): Output {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  throw new InputError(`Its ${v.getDotPath(result.issues[0]) ?? 'content'} is not valid.`);
}

const versioned = v.object({ version: v.number() });
const named = v.object({ name: v.string(), data: v.unknown() });

/** Whoever writes a version reads all earlier ones too. */
export function readSnapshot(value: unknown, latestVersion: number): Snapshot {
  const { version } = parseStored(versioned, value);
  if (!Number.isInteger(version) || version < 1 || version > latestVersion)
    throw new InputError(`It has version ${version}, but the latest known is ${latestVersion}.`);
  return { version, ...parseStored(named, value) };
}
