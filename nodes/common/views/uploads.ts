// Files of past readings, on their way from the editor to a node that learns from them.
import type { Cycle } from '../../../src/stream/watch/memory/cycle';

/** What was found in the files for one machine. */
export interface FoundLog {
  /** Present if the rows name their own. */
  readonly topic?: string;
  /** The latest of `cycleCount`, the oldest first. */
  readonly cycles: readonly Cycle[];
  readonly cycleCount: number;
}

export interface Found {
  readonly logs: readonly FoundLog[];
  readonly readings: number;
  /** What was read, and what else could be. */
  readonly field?: string;
  /** Why some rows or files were left out. */
  readonly warnings: readonly string[];
}

export interface UploadState {
  readonly stage: 'receiving' | 'reading' | 'cutting' | 'ready' | 'failed';
  /** Of the stage, from 0 to 1. */
  readonly progress: number;
  readonly fields: readonly string[];
  readonly found?: Found;
  readonly error?: string;
}

/** A node has one upload at a time. Each method throws an InputError for an id that is no longer that one's. */
export interface Uploads {
  /** Gives the upload's id. */
  begin(): string;
  /** A file's pieces come in order, and the files one after another. */
  append(id: string, file: { readonly index: number; readonly name: string }, bytes: Uint8Array): void;
  /** Starts to look for cycles, in `field` if that is given. */
  read(id: string, field?: string): void;
  stateOf(id: string): UploadState;
  /** Settles once they have been learned from, with the number of cycles that joined a history. */
  learn(id: string, topic: string): Promise<number>;
  cancel(id: string): void;
}
