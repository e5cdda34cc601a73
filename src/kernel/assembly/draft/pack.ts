// Sequences packed for a search by least squares in single precision.
import { setValue, VALUE, valueAt, WORD, wordAt } from '../exact/lanes';

/** Keeps the unit's square and its inverse within float64. */
const LEAST_EXPONENT: i32 = -500;
/** In units. A centre from other data may lie farther out, and the squares must not overflow float32. */
const FARTHEST: f64 = 1e15;

/** `points`, `sums` and `singles` are laid out alike: sequence after sequence, each with room for one more point. */
@unmanaged
export class Draft {
  dimension!: i32;
  /** For each sequence, the index of its first value and its length. */
  spans!: i32;
  weights!: i32;
  /** For each sequence, in single precision: its cost when it was last traced. */
  lastCosts!: i32;
  /** The first of them is the origin, so that an offset uses up no precision. */
  points!: i32;
  /** From the origin, of all the sequence's points before this one. */
  sums!: i32;
  /** From the origin, in units. */
  singles!: i32;
  /** A power of two that no value is farther from the origin than. */
  unit!: f64;

  startOf(index: i32): i32 {
    return wordAt(this.spans, 2 * index);
  }

  lengthOf(index: i32): i32 {
    return wordAt(this.spans, 2 * index + 1);
  }

  lastCostOf(index: i32): f32 {
    return load<f32>(this.lastCosts + index * WORD);
  }

  singlesOf(index: i32): i32 {
    return this.singles + this.startOf(index) * WORD;
  }

  single(value: f64, channel: i32): f32 {
    return <f32>max(min((value - valueAt(this.points, channel)) / this.unit, FARTHEST), -FARTHEST);
  }
}

/** Returns the largest distance from the origin. */
function sumChannel(points: i32, length: i32, dimension: i32, origin: f64, sums: i32): f64 {
  let sum: f64 = 0,
    farthest: f64 = 0;
  setValue(sums, 0, 0);
  for (let at = 0; at < length * dimension; at += dimension) {
    const gap = valueAt(points, at) - origin;
    setValue(sums, at + dimension, (sum += gap));
    if (abs(gap) > farthest) farthest = abs(gap);
  }
  return farthest;
}

function powerOfTwoAbove(value: f64): f64 {
  const exponent = max(<i32>(reinterpret<i64>(value) >> 52) - 1022, LEAST_EXPONENT);
  return reinterpret<f64>((<i64>(exponent + 1023)) << 52);
}

/** Fills `draft`, `sums`, `singles` and `lastCosts`. `singles` must be zeros. */
export function packDraft(
  draft: Draft,
  dimension: i32,
  count: i32,
  spans: i32,
  weights: i32,
  points: i32,
  sums: i32,
  singles: i32,
  lastCosts: i32,
): void {
  draft.dimension = dimension;
  draft.spans = spans;
  draft.weights = weights;
  draft.points = points;
  draft.sums = sums;
  draft.singles = singles;
  draft.lastCosts = lastCosts;
  let farthest: f64 = 0;
  for (let index = 0; index < count; index++) {
    store<f32>(lastCosts + index * WORD, Infinity);
    for (let channel = 0; channel < dimension; channel++) {
      const first = (draft.startOf(index) + channel) * VALUE;
      const origin = valueAt(points, channel);
      farthest = max(farthest, sumChannel(points + first, draft.lengthOf(index), dimension, origin, sums + first));
    }
  }
  const perUnit = 1 / (draft.unit = farthest > 0 ? powerOfTwoAbove(farthest) : 1);
  for (let index = 0; index < count; index++) {
    const end = draft.startOf(index) + draft.lengthOf(index) * dimension;
    for (let channel = 0; channel < dimension; channel++) {
      const origin = valueAt(points, channel);
      for (let at = draft.startOf(index) + channel; at < end; at += dimension) {
        store<f32>(singles + at * WORD, <f32>((valueAt(points, at) - origin) * perUnit));
      }
    }
  }
}
