export interface Field {
  readonly keys: readonly string[];
  /** The last key, without case or punctuation. */
  readonly word: string;
  readonly kinds: ReadonlySet<string>;
  readonly example?: unknown;
}

export interface Profile<F extends Field> {
  /** Of something else than this reading: not its value, nor its time, nor its source. */
  readonly isForeign?: (field: F) => boolean;
  readonly mayBeReading?: (field: F) => boolean;
  /** The reading itself, if that is certain. None if this message has none. */
  readonly values?: (taking: { states: boolean; words: boolean }) => F[] | undefined;
  readonly timeOf?: (values: readonly F[]) => F[] | undefined;
  readonly unitOf?: (value: F) => string | undefined;
  /** They name the source. */
  readonly labels?: readonly F[];
  /** What is wrong if no message has a reading. */
  readonly lack?: string;
  /** A message holds only what has changed. */
  readonly partial?: boolean;
}

export type Recognizer = <F extends Field>(fields: readonly F[]) => Profile<F> | undefined;

export const within = (pattern: RegExp) => (field: Field) => field.keys.some((key) => pattern.test(key));
export const has = (fields: readonly Field[], word: RegExp): boolean => fields.some((field) => word.test(field.word));
