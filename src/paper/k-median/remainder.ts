/** The sequences that the k-median scheme still has in play, and their weights. Those it has dropped have 0. */
export interface Remainder {
  readonly weights: Float64Array;
  readonly members: readonly number[];
}

export function wholeRemainder(weights: Float64Array): Remainder {
  return { weights, members: [...weights.keys()] };
}

export function massOf({ weights, members }: Remainder): number {
  return members.reduce((total, index) => total + weights[index], 0);
}

/** Drops the nearer half by weight. Whole weights stay whole, as duplicates would. */
export function fartherHalf(remainder: Remainder, distances: ArrayLike<number>): Remainder {
  const { members } = remainder;
  const weights = remainder.weights.slice();
  const half = massOf(remainder) / 2;
  let toDrop = members.every((index) => Number.isInteger(weights[index])) ? Math.floor(half) : half;
  for (const index of members.toSorted((a, b) => distances[a] - distances[b])) {
    const dropped = Math.min(weights[index], toDrop);
    weights[index] -= dropped;
    toDrop -= dropped;
  }
  return { weights, members: members.filter((index) => weights[index] > 0) };
}

/** Remembers what `compute` gave for a remainder and a number of centres left. */
export function perRemainder<T>(
  compute: (remainder: Remainder, left: number) => T,
): (remainder: Remainder, left: number) => T {
  const known = new WeakMap<Remainder, T[]>();
  return (remainder, left) => {
    const results = known.get(remainder) ?? [];
    known.set(remainder, results);
    return (results[left] ??= compute(remainder, left));
  };
}
