import fs from 'node:fs/promises';
import { appendSealed, ignoreMissing, replaceFile } from './durable-files';
import {
  applyChanges,
  changeLine,
  COMMIT_LINE,
  HEADER_LINE,
  type JournalContents,
  type JournalEntry,
  readJournal,
} from './journal-format';
import { Slices } from './slices';
import { removeFilesOf } from './state-folder';
import type { Storage, Warn } from './storage';

/** To spare an SD card. */
const SAVE_AFTER_MS = 30_000;
/** A file is written afresh when more than half of it, and more than this, is outdated. */
const TOLERATED_WASTE_BYTES = 2 ** 20;

const nothing = (): JournalContents => ({ entries: new Map(), length: 0 });

/** A node's state in one file, to which each save appends what changed. It is handed on across deploys. */
export class Journal implements Storage {
  readonly saveAfterMs: number;
  /** What the file holds. The values are shared with the StateStore, so this costs little memory. */
  private contents?: JournalContents;
  private busy: Promise<unknown> = Promise.resolve();

  constructor(
    readonly file: string,
    readonly isReadOnly: boolean,
    public warn: Warn,
  ) {
    this.saveAfterMs = isReadOnly ? Infinity : SAVE_AFTER_MS;
  }

  read(): Promise<Map<string, unknown>> {
    return this.inTurn(async () => {
      if (!this.contents) {
        this.contents = (await readJournal(this.file).catch(ignoreMissing)) ?? nothing();
        if (this.contents.fault) this.warn('warning.fileDamaged', { file: this.file, cause: this.contents.fault });
      }
      const values = new Map<string, unknown>();
      const slices = new Slices();
      for (const [key, { value }] of this.contents.entries) {
        values.set(key, value);
        if (slices.isSpent) await slices.next();
      }
      return values;
    });
  }

  write(changes: ReadonlyMap<string, unknown>): Promise<void> {
    return this.change(async () => {
      const contents = (this.contents ??= nothing());
      const size = (await fs.stat(this.file).catch(ignoreMissing))?.size;
      if (contents.fault && size) await fs.copyFile(this.file, `${this.file}.set-aside-${Date.now()}`);
      if (contents.fault) Object.assign(contents, { fault: undefined, length: 0 });
      if (!size || size < contents.length || contents.length === 0) return this.rewrite(contents, changes);

      const written: [string, JournalEntry][] = [];
      contents.length = await appendSealed(this.file, contents.length, linesFor(changes, written), COMMIT_LINE);
      await applyChanges(contents.entries, written);
      let liveBytes = 0;
      for (const { bytes } of contents.entries.values()) liveBytes += bytes;
      if (liveBytes > 0 && contents.length - liveBytes <= Math.max(liveBytes, TOLERATED_WASTE_BYTES)) return;
      // The changes are safe by now, so a disk without room for a second copy only puts this off.
      await this.rewrite(contents, new Map()).catch(() => undefined);
    });
  }

  erase(): Promise<void> {
    return this.change(async () => {
      await removeFilesOf(this.file);
      this.contents = nothing();
    });
  }

  /** The state has gone to a context store. A copy stays, as that store may not have reached the disk yet. */
  retire(): Promise<void> {
    return this.change(async () => {
      await fs.rename(this.file, `${this.file}.moved`).catch(ignoreMissing);
      this.contents = nothing();
    });
  }

  private async rewrite(contents: JournalContents, changes: ReadonlyMap<string, unknown>): Promise<void> {
    const written: [string, JournalEntry][] = [];
    function* lines(): Iterable<Buffer> {
      yield HEADER_LINE;
      for (const [key, { value }] of contents.entries) if (!changes.has(key)) yield changeLine(key, value);
      yield* linesFor(changes, written);
      yield COMMIT_LINE;
    }
    contents.length = await replaceFile(this.file, lines());
    await applyChanges(contents.entries, written);
  }

  private async change(work: () => Promise<void>): Promise<void> {
    if (!this.isReadOnly) await this.inTurn(work);
  }

  /** Node-RED may give up waiting for a node to close, and start the next while the disk is still at work. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.busy.then(work);
    this.busy = result.catch(() => undefined);
    return result;
  }
}

function* linesFor(changes: ReadonlyMap<string, unknown>, written: [string, JournalEntry][]): Iterable<Buffer> {
  for (const [key, value] of changes) {
    const line = changeLine(key, value);
    written.push([key, { value, bytes: line.length }]);
    yield line;
  }
}
