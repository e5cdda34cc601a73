/** The first and last index of a run of points. */
export type IndexRange = [first: number, last: number];

export interface ReadCount {
  /** How many missing samples were left out of the input. */
  dropped: number;
}

/** A discrete reading, such as `"idle"`. */
export type State = string | number;
export type Point = State | State[];

/** Points as they go in and out: one entry a point, which is itself an array when there are several channels. */
export type Points<Value extends State = State> = Value[] | Value[][];

/** The one form that sequences have inside the package. It is plain data, validated, and never changed. */
export interface Sequence {
  /** Finite numbers, point after point. There is at least one point. */
  readonly values: Float64Array;
  readonly dimension: number;
  /** Epoch milliseconds, one for each point, never decreasing. */
  readonly times?: Float64Array;
  /** When present, `values` are indices into it. */
  readonly states?: readonly State[];
  /** The points were read from latitude and longitude. */
  readonly geographic?: boolean;
  /** The channels' names, when they were read from named fields. */
  readonly fields?: readonly string[];
  /** Of every channel, such as "W", when the values or their names told. */
  readonly unit?: string;
  /** How many missing samples were left out. */
  readonly dropped?: number;
}

export function lengthOf({ values, dimension }: Sequence): number {
  return values.length / dimension;
}

export function secondsOf(times: Float64Array): number {
  return (times[times.length - 1] - times[0]) / 1000;
}

export function valueCountOf(series: readonly Float64Array[]): number {
  return series.reduce((total, values) => total + values.length, 0);
}

export function pointAt({ values, dimension, states }: Sequence, index: number): Point {
  if (dimension === 1) return states ? states[values[index]] : values[index];
  const point: State[] = [];
  for (let at = index * dimension; point.length < dimension; at++) point.push(states ? states[values[at]] : values[at]);
  return point;
}

export function toPoints(sequence: Sequence): Points {
  const points: Point[] = [];
  for (let index = 0; index < lengthOf(sequence); index++) points.push(pointAt(sequence, index));
  return points as Points;
}

/** A segment as it leaves the package. It shares nothing with the sequence. */
export function toReadings(sequence: Sequence): { points: Points; times: number[]; fields?: string[]; unit?: string } {
  const { times = [], fields, unit } = sequence;
  return {
    points: toPoints(sequence),
    times: Array.from(times),
    ...(fields && { fields: [...fields] }),
    ...(unit && { unit }),
  };
}
