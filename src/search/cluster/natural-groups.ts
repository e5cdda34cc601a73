// Groups that have a gap between them, from all distances. Any cut lowers a cost, so a cost cannot tell.

export type Distance = (a: number, b: number) => number;

/** Most distances across must pass the usual one within, by a factor, and by some of its spreads: more for few items. */
const GAP = { acrossShare: 0.1, factor: 1.3, spreads: 1.5, spreadsForOne: 32 };
/** Whatever the spread, groups are apart when the distances across are this many times those within, or fewer if they are far beyond the least. */
const PLAIN = { factor: 8, far: 3.5, factorIfFar: 4 };
/** Two or three items lie close together by chance, so they have to be farther from the others. */
const EXTRA_FOR_ONE = 8;

const at = (sorted: Float64Array, share: number): number => sorted[Math.round(share * (sorted.length - 1))];

function distancesWithin(group: readonly number[], distance: Distance): Float64Array {
  return Float64Array.from(group.flatMap((a, position) => group.slice(0, position).map((b) => distance(a, b)))).sort();
}

/** Whether two groups of at least two have a gap between them, and lie at least `least` apart. */
export function standApart(a: readonly number[], b: readonly number[], distance: Distance, least: number): boolean {
  const across = Float64Array.from(a.flatMap((one) => b.map((other) => distance(one, other)))).sort();
  const far = at(across, 0.5) / least;
  if (far <= 1 + EXTRA_FOR_ONE / Math.min(a.length, b.length) ** 3) return false;
  const gap = at(across, GAP.acrossShare);
  const spreads = GAP.spreads + GAP.spreadsForOne / (a.length + b.length);
  return [a, b].every((group) => {
    const within = distancesWithin(group, distance);
    const usual = at(within, 0.5);
    const spread = 1.48 * at(within.map((each) => Math.abs(each - usual)).sort(), 0.5);
    const needed = Math.max(GAP.factor * usual, usual + spreads * spread);
    return gap > Math.min(needed, (far > PLAIN.far ? PLAIN.factorIfFar : PLAIN.factor) * usual);
  });
}

/**
 * Joins the nearest two groups, by average linkage, until all that are left stand apart. An item that is like no other
 * ends up in the nearest group. O(n³) for n items.
 */
export function naturalGroups(count: number, measure: Distance, least: number): number[][] {
  const table = new Float64Array(count * count);
  for (let a = 0; a < count; a++)
    for (let b = 0; b < a; b++) table[a * count + b] = table[b * count + a] = measure(a, b);
  const distance: Distance = (a, b) => table[a * count + b];
  const links = table.slice();
  const apart = new Uint8Array(count * count);
  const groups = Array.from({ length: count }, (_, item) => [item]);

  // Each turn joins two groups, or finds two apart.
  for (;;) {
    let [first, second, nearest] = [-1, -1, Infinity];
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count && groups[a].length > 0; b++) {
        if (links[a * count + b] < nearest && groups[b].length > 0 && !apart[a * count + b])
          [first, second, nearest] = [a, b, links[a * count + b]];
      }
    }
    if (first < 0) return groups.filter(({ length }) => length > 0).map((group) => group.sort((a, b) => a - b));
    const [a, b] = [groups[first], groups[second]];
    if (a.length > 1 && b.length > 1 && standApart(a, b, distance, least)) {
      apart[first * count + second] = 1;
      continue;
    }
    for (let other = 0; other < count; other++) {
      const joined =
        (a.length * links[first * count + other] + b.length * links[second * count + other]) / (a.length + b.length);
      links[first * count + other] = links[other * count + first] = joined;
      apart[first * count + other] = apart[other * count + first] = 0;
    }
    [groups[first], groups[second]] = [[...a, ...b], []];
  }
}
