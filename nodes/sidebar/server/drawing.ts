// What the sidebar's routes send to the editor.

/** Time since the start, a sample's index, the time of day, or longitude against latitude. */
export type Axis = 'seconds' | 'samples' | 'epoch' | 'route';

export type Role = 'waiting' | 'member' | 'spread' | 'reference' | 'input' | 'template' | 'offending' | 'threshold';

export interface Line {
  readonly role: Role;
  /** The id of its cluster, which gives it its colour. */
  readonly cluster?: number;
  /** A spread's points go once round its outline. */
  readonly x: number[];
  readonly y: number[];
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
}

/** A sentence under the plot: the key of its text, and the numbers that go into it. The first decides on a singular. */
export interface Fact {
  readonly key: string;
  readonly values?: Readonly<Record<string, number>>;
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
  readonly clusters?: readonly { readonly id: number; readonly size: number }[];
}

export type Action = 'flush' | 'reset' | 'templates';

export interface Report {
  readonly kind?: string;
  /** The first of the node's topics that match the filter, and the chosen one. */
  readonly topics: readonly string[];
  readonly topicCount: number;
  /** Absent while the node has no topic. */
  readonly topic?: string;
  readonly actions: readonly Action[];
  readonly drawing?: Drawing;
}
