// What the editor gets of a watched machine, beside the drawing.
import type { Outlook as Prospect } from '../../../../src/stream/watch/events';
import type { Plot } from '../plotting/drawing';

export const PAGES = ['live', 'history', 'programmes', 'trends'] as const;
export type Page = (typeof PAGES)[number];

/** The energy, or a trip's length. */
export interface Amount {
  readonly value: number;
  /** Absent if the readings have none. */
  readonly unit?: string;
}

export interface CycleRow {
  readonly cycle: number;
  readonly start: number;
  readonly seconds: number;
  readonly amount?: Amount;
  readonly programme?: { readonly id: number; readonly name: string };
  /** The user's mark if there is one. "learned" is a cycle that taught its programme, and was never judged. */
  readonly verdict: 'learning' | 'learned' | 'usual' | 'unusual' | 'new' | 'sound' | 'faulty';
}

export interface ProgrammeCard {
  readonly id: number;
  readonly name: string;
  /** The cycles that it was learned from. */
  readonly count: number;
  readonly seconds?: number;
  readonly amount?: Amount;
  readonly plot: Plot;
}

export interface Change {
  readonly programme: number;
  /** The latest cycles' median over the earliest ones', less 1. It is 0 if chance could explain the difference. */
  readonly share: number;
  /** How many were taken at either end. */
  readonly cycles: number;
}

export interface Trend {
  readonly of: 'duration' | 'energy' | 'length' | 'score';
  readonly plot: Plot;
  /** For each programme with enough sound cycles to tell. */
  readonly changes: readonly Change[];
}

export interface LivePage {
  readonly page: 'live';
  readonly running?: Prospect & {
    readonly cycle: number;
    readonly start: number;
    readonly seconds: number;
    readonly mark?: 'sound' | 'faulty';
  };
  /** While none runs. */
  readonly last?: CycleRow;
  readonly trouble?: { readonly kind: string; readonly reasons: readonly string[] };
  /** Present until it has seen enough to raise alarms. */
  readonly learning?: { readonly known: number; readonly needed: number };
}

export interface HistoryPage {
  readonly page: 'history';
  /** The latest of `total`, the latest first. */
  readonly rows: readonly CycleRow[];
  readonly total: number;
  /** The one that is drawn, with the numbers of its neighbours. */
  readonly chosen?: CycleRow & { readonly earlier?: number; readonly later?: number };
}

export interface ProgrammesPage {
  readonly page: 'programmes';
  readonly cards: readonly ProgrammeCard[];
}

export interface TrendsPage {
  readonly page: 'trends';
  readonly programmes: readonly { readonly id: number; readonly name: string }[];
  /** Absent: all. */
  readonly programme?: number;
  readonly trends: readonly Trend[];
  /** Some scores are still to be worked out, so ask again. */
  readonly pending: boolean;
}

export type WatchReport = (LivePage | HistoryPage | ProgrammesPage | TrendsPage) & {
  /** The action that "undo" would take back. */
  readonly undo?: string;
};
