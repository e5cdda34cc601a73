import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { describeValue, InputError } from '../../../src/base/errors';
import { Calibration } from '../../../src/stream/calibration/calibration';
import { assertBufferedBytes } from '../../../src/stream/limits';
import type { SegmentSettings } from '../../../src/stream/segment/segment-settings';
import type { Cycle } from '../../../src/stream/watch/memory/cycle';
import { kindOfShape } from '../../../src/stream/watch/memory/kinds';
import type { Watcher } from '../../../src/stream/watch/watcher';
import type { Host } from '../../common/lifecycle/behaviour';
import type { Uploads, UploadState } from '../../common/views/uploads';
import type { Bulletin, FilesState } from './file-thread';
import type { CutFiles, Errand, PastFile } from './read-files';

/** An upload that the editor has left alone for this long is let go. */
const PATIENCE_MS = 30 * 60_000;
const LONGEST_NAME = 100;

interface Upload {
  readonly id: string;
  readonly files: PastFile[];
  readonly expiry: NodeJS.Timeout;
  bytes: number;
  state: FilesState;
  thread?: Worker;
}

/** Holds the files that were dropped on the sidebar, and their cycles until the user says to learn them. */
export class DroppedFiles implements Uploads {
  private upload?: Upload;

  constructor(
    private readonly host: Host,
    private readonly settings: SegmentSettings,
    private readonly watcher: Watcher,
  ) {
    host.closing.addEventListener('abort', () => this.letGo());
  }

  begin(): string {
    this.letGo();
    const expiry = setTimeout(() => this.letGo(), PATIENCE_MS).unref();
    this.upload = {
      id: randomUUID(),
      files: [],
      expiry,
      bytes: 0,
      state: { stage: 'receiving', progress: 0, fields: [] },
    };
    return this.upload.id;
  }

  append(id: string, { index, name }: { index: number; name: string }, bytes: Uint8Array): void {
    const upload = this.find(id);
    const { files } = upload;
    if (index !== files.length && index !== files.length - 1)
      throw new InputError('The files must come one after another.');
    assertBufferedBytes(upload.bytes + bytes.length, this.host.limits);
    upload.bytes += bytes.length;
    // In shared memory, so that handing them to the thread copies nothing.
    const piece = new Uint8Array(new SharedArrayBuffer(bytes.length));
    piece.set(bytes);
    (files[index] ??= { name: name.slice(0, LONGEST_NAME), pieces: [] }).pieces.push(piece);
  }

  read(id: string, field?: string): void {
    const upload = this.find(id);
    void upload.thread?.terminate();
    upload.state = { stage: 'reading', progress: 0, fields: upload.state.fields };
    const workerData: Errand = { files: upload.files, settings: this.settings, limits: this.host.limits, field };
    const thread = (upload.thread = new Worker(path.join(__dirname, 'file-thread.js'), { workerData }));
    const hear = (bulletin: Bulletin): void => {
      if (upload.thread === thread) upload.state = { ...upload.state, ...bulletin };
    };
    thread.on('message', hear).on('error', ({ message }) => hear({ stage: 'failed', error: message }));
  }

  stateOf(id: string): UploadState {
    return this.find(id).state;
  }

  async learn(id: string, topic: string): Promise<number> {
    const { found } = this.find(id).state;
    if (!found) throw new InputError('The files have not been read yet.');
    const logs = found.logs.filter(({ cycles }) => cycles.length > 0);
    for (const log of logs) this.assertAlike(log.topic ?? topic, log.cycles[0]);
    const counts = await Promise.all(logs.map((log) => this.teach(log.topic ?? topic, log)));
    this.cancel(id);
    this.host.refreshStatus();
    return counts.reduce((total, count) => total + count, 0);
  }

  cancel(id: string): void {
    if (this.upload?.id === id) this.letGo();
  }

  /** The machine would drop its programmes for the newcomers. */
  private assertAlike(topic: string, { shape }: Cycle): void {
    const known = this.watcher.find(topic)?.history.cycles.at(-1);
    if (!known || kindOfShape(known.shape) === kindOfShape(shape)) return;
    throw new InputError(
      `The topic ${describeValue(topic)} has readings of another kind, or other channels. Choose another topic or column.`,
    );
  }

  private teach(topic: string, { cycles, calibration }: CutFiles['logs'][number]): Promise<number> {
    const { watcher } = this;
    return new Promise((resolve) => {
      const before = watcher.find(topic)?.history.cycles ?? [];
      watcher.recall(topic, cycles, Calibration.unpack(this.settings, calibration));
      const isNew = ({ start }: { start: number }): boolean => !before.some((known) => known.start === start);
      watcher.inTurn(topic, ({ history }) => resolve(history.cycles.filter(isNew).length));
    });
  }

  private find(id: string): Upload {
    if (this.upload?.id !== id) throw new InputError('The node no longer has these files. Drop them again.');
    this.upload.expiry.refresh();
    return this.upload;
  }

  private letGo(): void {
    clearTimeout(this.upload?.expiry);
    void this.upload?.thread?.terminate();
    this.upload = undefined;
  }
}
