// How the sidebar's routes reach a running node. Views share the node's own data: read them, never change them.
import type { SpaceSettings } from '../../../src/options/algorithm-settings';
import type { Sequence } from '../../../src/sequence/sequence';
import type { Simplification } from '../../../src/simplify/simplify';
import type { Match } from '../../../src/template/judging/match';
import type { Template } from '../../../src/template/template';
import type { Uploads } from './uploads';

export interface View {
  readonly kind: string;
}

export interface WindowResultView {
  /** An even sample of the window's `count` sequences. Empty after a restart. */
  readonly sequences: readonly Sequence[];
  /** For each of `sequences`, the index of its template. */
  readonly labels: readonly number[];
  readonly count: number;
  readonly templates: readonly Template[];
  /** The proof, in plain words. */
  readonly proof: string;
}

export interface WindowView extends View {
  readonly kind: 'mean' | 'cluster';
  /** An even sample of the `waitingCount` sequences in the open window. */
  readonly waiting: readonly Sequence[];
  readonly waitingCount: number;
  readonly latest?: WindowResultView;
}

export interface SimplifyView extends View {
  readonly kind: 'simplify';
  readonly at: number;
  readonly sequence: Sequence;
  readonly result: Simplification;
  readonly normalize: SpaceSettings['normalize'];
}

/** It has `reference`, or `template` and `match`, or none of them while there is nothing to compare with. */
export interface DistanceView extends View {
  readonly kind: 'distance';
  readonly at: number;
  readonly sequence: Sequence;
  readonly distance: number | null;
  readonly reference?: Sequence;
  readonly template?: Template;
  readonly match?: Match;
  /** The topic that `template` is stored under, if that is another. */
  readonly matchedTopic?: string;
}

export interface HitsView extends View {
  readonly kind: 'hits';
  /** At least one: a stream's latest first, or a recording's best. */
  readonly hits: readonly { readonly sequence: Sequence; readonly start: number; readonly distance: number }[];
  /** What the first was found by. */
  readonly pattern: Sequence;
}

export interface Inspector {
  topics(): string[];
  view(topic: string): View | undefined;
  /** The field that the node chose to read, unless its view tells that. */
  guessed?(topic: string): string | undefined;
  templates?(topic: string): readonly Template[];
  flush?(topic: string): void;
  reset?(topic: string): void;
  /** Takes what `templates` gave, here or elsewhere. It throws or rejects with an InputError. */
  importTemplates?(topic: string, templates: unknown): void | Promise<void>;
  /** Takes what `msg.command` does, and settles once that has been learned from. */
  command?(topic: string, command: unknown): Promise<void>;
  readonly uploads?: Uploads;
}

/** By node id, for the nodes that are running. */
export const inspectors = new Map<string, Inspector>();
