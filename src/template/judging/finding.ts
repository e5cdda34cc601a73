import type { IndexRange } from '../../sequence/sequence';

/** One way in which a sequence is unlike its template. */
export interface Deviation {
  kind: 'distance' | 'length' | 'level' | 'duration' | 'overdue' | 'detour' | 'direction';
  score: number;
  /** What was measured: a level, a trip's metres, or a span in seconds, or in samples without times. */
  value: number;
  usual: number;
  /** Of a level, when there are several. */
  channel?: number;
  /** The index of the template's phase, for `level` and `duration`. */
  phase?: number;
  /** The sequence's points that it is about. Those of a missed phase are where it usually is. */
  range?: IndexRange;
  /** The same as times, in epoch milliseconds. */
  from?: number;
  to?: number;
  /** The [latitude, longitude] at which a trip is farthest off its route, or turns back. */
  at?: [latitude: number, longitude: number];
  /** How far a detour is off the route there. */
  metres?: number;
}

/** From and to, counted from the sequence's start, in seconds or in samples. */
export type Span = readonly [from: number, to: number];

/** What a deviation is worded from. */
export interface Finding extends Pick<Deviation, 'score' | 'value' | 'usual' | 'channel' | 'phase'> {
  readonly about: keyof typeof KINDS;
  readonly span?: Span;
  /** The level, or among states the channel, at which it is stuck. */
  readonly heldAt?: number;
}

export const KINDS = {
  length: 'length',
  cut: 'length',
  outlasted: 'length',
  overdue: 'overdue',
  duration: 'duration',
  stuck: 'duration',
  level: 'level',
  top: 'level',
  average: 'level',
  missing: 'level',
  awaited: 'level',
  offset: 'level',
  shape: 'distance',
  distance: 'distance',
} as const satisfies Record<string, Deviation['kind']>;

/** Above this score a sequence is anomalous. */
export const ANOMALOUS_SCORE = 5;
/** Keeps scores finite, and so fit for JSON, when a template allows no deviation at all. */
const HIGHEST_SCORE = 1e6;

export function scoreOf(excess: number, spread: number): number {
  if (!(excess > 0)) return 0;
  return excess / spread < HIGHEST_SCORE ? excess / spread : HIGHEST_SCORE;
}

export const strongestFirst = (findings: Finding[]): Finding[] => findings.sort((a, b) => b.score - a.score);
