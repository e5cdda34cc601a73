/** What the keys of snapshots that could not be read start with. They are never written again. */
export const SET_ASIDE_PREFIX = 'dtwSetAside_';

/** Where a node's snapshots are kept, by key. */
export interface Storage {
  /** How long changes gather before they are written. Infinity: until the node closes. */
  readonly saveAfterMs: number;
  read(): Promise<ReadonlyMap<string, unknown>>;
  /** Keeps all of the changes or none. `undefined` deletes. */
  write(changes: ReadonlyMap<string, unknown>): Promise<void>;
  /** Deletes everything, as the node is gone. */
  erase(): Promise<void>;
}

/** Takes the key of a text in the locale. */
export type Warn = (key: string, values: Record<string, string | number>) => void;
