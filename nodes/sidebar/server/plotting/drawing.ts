// A plot and its words, as the editor gets them.

/** Time since the start, a sample's index, the time of day, or longitude against latitude. */
export type Axis = 'seconds' | 'samples' | 'epoch' | 'route';

export type Role =
  | 'waiting'
  | 'member'
  | 'spread'
  | 'reference'
  | 'input'
  | 'template'
  | 'offending'
  | 'threshold'
  | 'corridor'
  | 'trend'
  | 'odd'
  | 'limit';

export interface Line {
  readonly role: Role;
  /** The id of its cluster, which gives it its colour. */
  readonly cluster?: number;
  /** A spread's points go once round its outline. */
  readonly x: number[];
  readonly y: number[];
  /** How far a corridor reaches to either side. */
  readonly metres?: number;
  /** In a trend, the number of each point's cycle. */
  readonly cycles?: number[];
  /** In a trend, what each point stands for. Its `y` may have been capped. */
  readonly values?: number[];
}

/** Where a running cycle is, when it should end, or where a trip was farthest off its route. */
export interface Mark {
  readonly role: 'position' | 'end' | 'detour';
  readonly x: number;
  readonly y?: number;
  readonly metres?: number;
}

/** Where a template's phase usually lies on the x axis. */
export interface PlottedPhase {
  /** From 1. */
  readonly number: number;
  readonly from: number;
  readonly to: number;
  readonly current?: boolean;
}

/** A stretch of the x axis. */
export interface Span {
  readonly role: 'offending' | 'stretch';
  readonly from: number;
  readonly to: number;
}

export interface Plot {
  readonly axis: Axis;
  /** The channels that can be asked for, by their index. */
  readonly channels: readonly string[];
  /** When present, y values are indices into it. */
  readonly states?: readonly string[];
  readonly lines: readonly Line[];
  readonly spans: readonly Span[];
  readonly marks: readonly Mark[];
  /** Empty unless there is exactly one template. */
  readonly phases: readonly PlottedPhase[];
  /** Of y. */
  readonly unit?: string;
  /** The time of day at 0 seconds, in epoch milliseconds. */
  readonly start?: number;
}

/** A sentence under the plot: the key of its text, and the numbers that go into it. The first decides on a singular. */
export interface Fact {
  readonly key: string;
  readonly values?: Readonly<Record<string, number>>;
  /** The user's own text, such as a field's name or a unit. It follows the sentence. */
  readonly suffix?: string;
  readonly tone?: 'good' | 'bad';
}

export interface Drawing {
  readonly plot?: Plot;
  readonly headline: Fact;
  readonly facts: readonly Fact[];
  /** Sentences that the node has worded itself. */
  readonly notes: readonly string[];
  /** The topic of the nearest template, if that is not the topic on show. */
  readonly matchedTopic?: string;
  readonly clusters?: readonly { readonly id: number; readonly size: number; readonly name?: string }[];
  /** What a find node found, the latest or best first. */
  readonly hits?: readonly { readonly distance: number; readonly from?: number; readonly start: number }[];
}
