/** The usual faults of input. A Catch node passes one on as `msg.error.code`. */
// prettier-ignore
export const INPUT_CODES = [
  'whichField', 'whichTime', 'noSuchField', 'noData', 'decimal', 'timeZone', 'timeFormat', 'noNumber', 'noPosition',
  'mixed', 'units', 'channels', 'times', 'batch', 'noSequence', 'empty', 'gap', 'json', 'binary', 'tooLarge', 'weight',
] as const;
export type InputCode = (typeof INPUT_CODES)[number];

/** The data cannot be used. The message names the cause and, where there is one, the position. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  declare readonly code?: InputCode;

  constructor(message: string, { code, ...options }: ErrorOptions & { code?: InputCode } = {}) {
    super(message, options);
    if (code) this.code = code;
  }
}

/** An InputError about one of several sequences. Its cause says the same without the position. */
export class SequenceError extends InputError {}

/** An option is out of range, or does not fit the other options. */
export class OptionError extends Error {
  override readonly name: string = 'OptionError';
}

const LONGEST_QUOTE = 40;

/** A user's value as it should appear in an error message: short, whatever its size. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Runs `work`, and says in its input errors which of several sequences they are about. */
export function atSequence<T>(index: number | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (index === undefined || !(error instanceof InputError)) throw error;
    throw new SequenceError(`Sequence at index ${index}: ${error.message}`, { cause: error, code: error.code });
  }
}

/** The last guard, for powers so high that a sum overflows although each value passed. */
export function finiteCost(cost: number): number {
  if (cost < Infinity) return cost;
  throw new InputError('The sum of distances overflows. Scale the values down, or lower power and costPower.');
}

export function asError(thrown: unknown): Error {
  // An error from a thread or a Function node is no instance of this realm's Error.
  return typeof thrown === 'object' && thrown !== null ? (thrown as Error) : new Error(String(thrown));
}
