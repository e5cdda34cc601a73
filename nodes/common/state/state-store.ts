import { asError } from '../../../src/base/errors';
import { readSnapshot, type Snapshot, type SnapshotWriter } from '../../../src/stream/snapshot';
import type { NodeContext } from './node-context';

const SAVE_AFTER_MS = 250;
const PREFIX = 'dtw_';
const SET_ASIDE_PREFIX = 'dtwSetAside_';

export interface SavedState {
  /** By context key. */
  readonly snapshots: Map<string, unknown>;
  /** If not, the store may hold state that these know nothing of. */
  readonly storeWasRead: boolean;
}

export interface Restorer {
  /** Of the node's snapshots. Any other version is set aside. */
  readonly version: number;
  /** Takes one snapshot back, in no particular order. It throws if `data` is unreadable, and that is set aside. */
  restore(name: string, data: unknown): void;
}

type Warn = (key: string, values: Record<string, string | number>) => void;

/** A context key is a property path, so a topic's dots, brackets and quotes must not get into it. */
function keyOf(name: string): string {
  return PREFIX + name.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`);
}

/** Keeps a node's state in its context, one key a snapshot, and writes only those that changed. */
export class StateStore implements SnapshotWriter {
  private saved = new Map<string, unknown>();
  private readonly changed = new Map<string, () => Snapshot>();
  private readonly unwritten = new Map<string, unknown>();
  private version = 0;
  private timer?: NodeJS.Timeout;
  private writing = Promise.resolve();
  private readable = true;
  private failing = false;
  private closed = false;

  constructor(
    private readonly context: NodeContext,
    private readonly warn: Warn,
  ) {}

  /** `inherited` is what this node had before a redeploy. It wins over the context, which Node-RED may have wiped. */
  async load(restorer: Restorer, inherited?: SavedState): Promise<void> {
    this.version = restorer.version;
    const stored = await this.context.read(PREFIX).catch((error: unknown) => {
      // What could not be read must not be overwritten.
      this.readable = false;
      this.warn('warning.storeUnreadable', { cause: asError(error).message });
      return new Map<string, unknown>();
    });
    const causes: string[] = [];
    const setAside = (key: string, value: unknown, cause: string): void => {
      causes.push(cause);
      this.unwritten.set(key, this.saved.get(key)).set(`${SET_ASIDE_PREFIX}${Date.now()}_${key}`, value);
    };

    this.saved = inherited?.snapshots ?? stored;
    if (inherited) {
      for (const key of [...stored.keys(), ...this.saved.keys()]) this.unwritten.set(key, this.saved.get(key));
      if (!inherited.storeWasRead) stored.forEach((value, key) => setAside(key, value, 'The store had not answered.'));
    }
    for (const [key, value] of this.saved) {
      try {
        const { name, data } = readSnapshot(value, this.version);
        if (keyOf(name) !== key) throw new Error('Its name is not valid.');
        restorer.restore(name, data);
      } catch (error) {
        this.saved.delete(key);
        setAside(key, value, asError(error).message);
      }
    }
    if (causes.length > 0)
      this.warn('warning.setAside', { total: causes.length, cause: causes[0], key: SET_ASIDE_PREFIX });
    if (this.unwritten.size > 0) this.saveSoon();
  }

  put(name: string, data: () => unknown): void {
    this.changed.set(name, () => ({ version: this.version, name, data: data() }));
    // A store in memory is only of use after a redeploy, so it is written on closing.
    if (!this.context.isVolatile) this.saveSoon();
  }

  remove(name: string): void {
    this.changed.delete(name);
    if (this.saved.size === 0) return;
    const key = keyOf(name);
    if (!this.saved.delete(key)) return;
    this.unwritten.set(key, undefined);
    if (!this.context.isVolatile) this.saveSoon();
  }

  /** Writes what is left. The state that it returns is complete at once, even if the store never answers. */
  close(): { state: SavedState; written: Promise<void> } {
    this.closed = true;
    clearTimeout(this.timer);
    this.takeSnapshots();
    return {
      state: { snapshots: this.saved, storeWasRead: this.readable },
      written: this.writing.then(() => this.write()),
    };
  }

  private saveSoon(): void {
    if (this.closed) return;
    this.timer ??= setTimeout(() => {
      this.takeSnapshots();
      this.writing = this.write().then(() => {
        this.timer = undefined;
        if (this.changed.size + this.unwritten.size > 0 && !this.context.isVolatile) this.saveSoon();
      });
    }, SAVE_AFTER_MS);
  }

  private takeSnapshots(): void {
    for (const [name, take] of this.changed) {
      const [key, snapshot] = [keyOf(name), take()];
      this.saved.set(key, snapshot);
      this.unwritten.set(key, snapshot);
    }
    this.changed.clear();
  }

  private async write(): Promise<void> {
    const changes = new Map(this.unwritten);
    this.unwritten.clear();
    if (changes.size === 0 || !this.readable) return;
    try {
      await this.context.write(changes);
      this.failing = false;
    } catch (error) {
      for (const [key, value] of changes) if (!this.unwritten.has(key)) this.unwritten.set(key, value);
      if (!this.failing) this.warn('warning.notSaved', { cause: asError(error).message });
      this.failing = true;
    }
  }
}
