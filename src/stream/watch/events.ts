interface Told<Name extends string> {
  readonly event: Name;
  /** Epoch milliseconds, by the readings' clock. */
  readonly time: number;
  readonly cycle: number;
  /** A sentence fit for a phone. */
  readonly text: string;
}

export interface Start extends Told<'start'> {
  readonly start: number;
}

export interface Finish extends Told<'finish'> {
  readonly start: number;
  readonly end: number;
  readonly seconds: number;
  readonly peak: number | null;
  readonly energy: number | null;
  readonly metres?: number;
  /** A name, "new", or null while there is none. */
  readonly programme: string | null;
  readonly anomalous: boolean;
  readonly reasons: string[];
}

/** Each is null while too little has been learned. */
export interface Outlook {
  readonly programme: string | null;
  /** Counted from 0, as in `follow`. */
  readonly phase: number | null;
  readonly phases: number | null;
  readonly progress: number | null;
  readonly secondsLeft: number | null;
  readonly endsAt: number | null;
}

export const ALARMS = ['deviation', 'overdue', 'absent', 'silent', 'drift'] as const;
export type AlarmKind = (typeof ALARMS)[number];

export interface Alarm extends Told<'alarm'> {
  readonly kind: AlarmKind;
  readonly reasons: string[];
}

export type WatchEvent = Start | Finish | (Told<'progress'> & Outlook) | Alarm;

type Without<Event> = Event extends unknown ? Omit<Event, 'text'> : never;
/** An event before it is put into words. */
export type News = Without<WatchEvent>;
