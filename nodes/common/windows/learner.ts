import type { NodeMessage } from 'node-red';
import type { Job, ResultOf } from '../../../src/engine/job';
import type { SearchSettings } from '../../../src/options/algorithm-settings';
import type { Format } from '../../../src/options/format';
import type { Quality } from '../../../src/proof/quality';
import type { Sequence } from '../../../src/sequence/sequence';
import type { Template } from '../../../src/template/template';
import type { Hold } from '../lifecycle/input-queue';
import type { SequenceReader } from '../messages/sequence-reader';

export type WindowJob = Extract<Job, { kind: 'mean' | 'cluster' | 'usual' }>;

/** A window's result, taken apart for its message. */
export interface WindowResult {
  readonly payload: unknown;
  readonly templates: readonly Template[];
  /** For each sequence, the index of its template, or null if it was left out. Absent if all have the only one. */
  readonly labels?: readonly (number | null)[];
  /** The rest, for `msg.dtw`. */
  readonly quality: Quality;
}

/** What a node that learns from one window keeps for the next. */
export interface Memory {
  /** Returns whether the snapshot was its own. */
  restore(name: string, data: unknown): boolean;
  templatesOf(group: string): readonly Template[];
  forget(group: string): void;
  /** Throws if it cannot take the sequences just now. Call what it returns once they have joined their window. */
  consider(group: string, sequences: readonly Sequence[]): (msg: NodeMessage, hold: Hold) => void;
}

/** What tells the nodes with windows apart. */
export interface Learner<Given extends WindowJob> {
  readonly kind: 'mean' | 'cluster';
  readonly settings: SearchSettings;
  readonly reader: SequenceReader;
  readonly memory?: Memory;
  jobFor(group: string, sequences: Sequence[], weights: number[] | undefined): Given;
  resultOf(group: string, result: ResultOf<Given>, format: Format): WindowResult;
}
