import { asError } from '../../../src/base/errors';
import { readSnapshot, type Snapshot, type SnapshotWriter } from '../../../src/stream/snapshot';
import { RunningClock } from './running-clock';
import { Slices } from './slices';
import { SET_ASIDE_PREFIX, type Storage, type Warn } from './storage';

/** What a key starts with, for each part of the state. The parts have their own names and versions. */
const PREFIXES = { clock: 'dtwClock_', node: 'dtw_', unsent: 'dtwUnsent_' };
const CLOCK_NAME = 'ms';
const CLOCK_KEY = PREFIXES.clock + CLOCK_NAME;

type Part = keyof typeof PREFIXES;
const PARTS = Object.keys(PREFIXES) as Part[];

/** What a node leaves to the one that takes its place in a deploy. */
export interface SavedState {
  /** By key. */
  readonly snapshots: Map<string, unknown>;
  readonly storage: Storage;
  /** If not, the store may hold state that these know nothing of. */
  readonly storeWasRead: boolean;
}

export interface Restorer {
  /** Of the snapshots that the node writes. A later version is set aside. */
  readonly version: number;
  /** Takes one snapshot back, in no particular order. It throws if `data` is unreadable, and that is set aside. */
  restore(name: string, data: unknown): void;
}

/** A context key is a property path, so a topic's dots, brackets and quotes must not get into it. */
function keyOf(part: Part, name: string): string {
  return PREFIXES[part] + name.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`);
}

const partOf = (key: string): Part | undefined => PARTS.find((part) => key.startsWith(PREFIXES[part]));

/** Keeps a node's state in a storage, one key a snapshot, and writes only those that changed. */
export class StateStore {
  readonly clock = new RunningClock();
  private saved = new Map<string, unknown>();
  /** By part and name, as a put must be cheap and a key is not. */
  private readonly changed = { node: new Map<string, () => Snapshot>(), unsent: new Map<string, () => Snapshot>() };
  private unwritten = new Map<string, unknown>();
  private restorers?: Record<Part, Restorer>;
  private timer?: NodeJS.Timeout;
  private taking = Promise.resolve();
  private writing = Promise.resolve();
  private readable = true;
  private failing = false;
  private closed = false;

  constructor(
    private readonly storage: Storage,
    private readonly warn: Warn,
  ) {}

  /** `inherited` is what this node had before a redeploy. It wins over the storage, which Node-RED may have wiped. */
  async load(restorers: Record<'node' | 'unsent', Restorer>, inherited?: SavedState): Promise<void> {
    this.restorers = { ...restorers, clock: this.clock };
    const stored = await this.storage.read().catch((error: unknown) => {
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

    const slices = new Slices();
    const inherits = inherited && (inherited.storeWasRead || inherited.snapshots.size > 0);
    if (inherits) this.saved = inherited.snapshots;
    for (const [key, value] of stored) {
      if (slices.isSpent) await slices.next();
      if (!partOf(key)) continue;
      if (!inherits) this.saved.set(key, value);
      else if (!inherited.storeWasRead) setAside(key, value, 'The store had not answered.');
      else if (!this.saved.has(key)) this.unwritten.set(key, undefined);
    }
    // The clock comes first, so that the others can ask it.
    for (const key of [CLOCK_KEY, ...[...this.saved.keys()].filter((each) => each !== CLOCK_KEY)]) {
      if (slices.isSpent) await slices.next();
      if (!this.saved.has(key)) continue;
      const value = this.saved.get(key);
      if (stored.get(key) !== value) this.unwritten.set(key, value);
      try {
        const part = partOf(key) as Part;
        const { name, data } = readSnapshot(value, this.restorers[part].version);
        if (keyOf(part, name) !== key) throw new Error('Its name is not valid.');
        this.restorers[part].restore(name, data);
      } catch (error) {
        this.saved.delete(key);
        setAside(key, value, asError(error).message);
      }
    }
    if (causes.length > 0)
      this.warn('warning.setAside', { total: causes.length, cause: causes[0], key: SET_ASIDE_PREFIX });
    if (this.unwritten.size > 0) this.saveSoon();
  }

  writerOf(part: 'node' | 'unsent'): SnapshotWriter {
    const changed = this.changed[part];
    return {
      put: (name, data) => {
        changed.set(name, () => ({ version: this.restorers?.[part].version ?? 0, name, data: data() }));
        this.saveSoon();
      },
      remove: (name) => {
        changed.delete(name);
        if (this.saved.size > 0 && this.drop(keyOf(part, name))) this.saveSoon();
      },
    };
  }

  /** Takes the last snapshots, without waiting for the storage. Then call `save` or `erase`. */
  async close(): Promise<SavedState> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.taking;
    await this.takeSnapshots();
    return { snapshots: this.saved, storage: this.storage, storeWasRead: this.readable };
  }

  async save(): Promise<void> {
    await this.writing;
    await this.write();
  }

  async erase(): Promise<void> {
    await this.writing;
    if (!this.restorers || !this.readable) return;
    await this.storage
      .erase()
      .catch((error: unknown) => this.warn('warning.notErased', { cause: asError(error).message }));
  }

  private get changes(): number {
    return this.changed.node.size + this.changed.unsent.size;
  }

  private keep(key: string, snapshot: Snapshot): void {
    this.saved.set(key, snapshot);
    this.unwritten.set(key, snapshot);
  }

  private drop(key: string): boolean {
    if (!this.saved.delete(key)) return false;
    this.unwritten.set(key, undefined);
    return true;
  }

  private saveSoon(): void {
    if (this.closed || this.storage.saveAfterMs === Infinity) return;
    this.timer ??= setTimeout(() => {
      this.taking = this.takeSnapshots();
      this.writing = this.taking.then(async () => {
        await this.write();
        this.timer = undefined;
        if (this.changes > 0 || (this.readable && this.unwritten.size > 0)) this.saveSoon();
      });
    }, this.storage.saveAfterMs);
  }

  /**
   * Goes on until nothing has changed since it was taken, so the snapshots fit together as if taken at one moment.
   * Each slice leaves fewer changes than the last, however fast they come.
   */
  private async takeSnapshots(): Promise<void> {
    const slices = new Slices();
    for (let left = this.changes; this.changes > 0;) {
      for (const part of ['node', 'unsent'] as const) {
        for (const [name, take] of this.changed[part]) {
          this.changed[part].delete(name);
          try {
            this.keep(keyOf(part, name), take());
          } catch (error) {
            this.warnNotSaved(error);
          }
          if (!slices.isSpent || this.changes >= left || this.changes === 0) continue;
          left = this.changes;
          await slices.next();
        }
      }
    }
    if (this.saved.size === Number(this.saved.has(CLOCK_KEY))) this.drop(CLOCK_KEY);
    else if (this.clock.isUsed)
      this.keep(CLOCK_KEY, { version: this.clock.version, name: CLOCK_NAME, data: this.clock.now() });
  }

  private async write(): Promise<void> {
    const changes = this.unwritten;
    this.unwritten = new Map();
    if (changes.size === 0 || !this.readable) return;
    try {
      await this.storage.write(changes);
      this.failing = false;
    } catch (error) {
      for (const [key, value] of this.unwritten) changes.set(key, value);
      this.unwritten = changes;
      this.warnNotSaved(error);
    }
  }

  private warnNotSaved(error: unknown): void {
    if (!this.failing) this.warn('warning.notSaved', { cause: asError(error).message });
    this.failing = true;
  }
}
