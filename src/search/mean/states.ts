import { floats } from '../../base/scratch';
import type { Dataset, Fit } from '../../fit/dataset';
import { valueCountOf } from '../../sequence/sequence';

/** With more points, the tree of prefixes is seldom searched far enough to find anything. */
const MOST_POINTS = 60;
/** A few milliseconds. */
const MOST_CELLS = 1e6;

/**
 * For a few short sequences of states, tries every sequence of their states that could beat `fit`, prefix by prefix.
 * Steps of descent often miss the best of these, because changing one vertex changes whole units of cost.
 */
export function enumeratedStates(data: Dataset, fit: Fit): Fit {
  const { space, series, maxLength, work } = data;
  const pointCount = valueCountOf(series) / space.dimension;
  if (space.metric !== 'discrete' || pointCount > MOST_POINTS || fit.cost === 0) return fit;
  const points = Float64Array.from(series.flatMap((own) => [...own]));
  const keys = Array.from({ length: pointCount }, (_, at) => space.keyOf(points, at));
  const firsts = keys.map((key) => keys.indexOf(key));
  const states = [...new Set(firsts)];
  const lengths = series.map((own) => space.lengthOf(own));
  // By depth: the last row of every sequence's warping table, side by side.
  const rows = Array.from({ length: maxLength + 1 }, () => floats(pointCount).fill(Infinity));
  const limit = work.cells + Math.min(MOST_CELLS, work.remaining);
  const prefix: number[] = [];
  let best: { cost: number; vertices?: number[] } = { cost: fit.cost };

  /** Adds a row, and returns the least that any sequence which starts with the prefix costs. */
  const extend = (state: number): number => {
    const [above, row] = [rows[prefix.length], rows[prefix.push(state)]];
    let [floor, cost] = [0, 0];
    for (let index = 0, at = 0; index < lengths.length; index++) {
      let [left, diagonal, least] = [Infinity, prefix.length === 1 ? 0 : Infinity, Infinity];
      for (const end = at + lengths[index]; at < end; diagonal = above[at++]) {
        row[at] = left = Number(firsts[at] !== state) + Math.min(left, diagonal, above[at]);
        least = Math.min(least, left);
      }
      floor += data.share(index, least);
      cost += data.share(index, left);
    }
    work.spend(pointCount);
    if (cost < best.cost) best = { cost, vertices: [...prefix] };
    return floor;
  };
  const search = (length: number): void => {
    for (const state of states) {
      if (state === prefix.at(-1) || work.cells >= limit) continue;
      if (extend(state) < best.cost && prefix.length < length) search(length);
      prefix.pop();
    }
  };
  // Short ones first, since they are few and a low cost rules out more of the long ones.
  for (let length = 1; length < 2 * maxLength; length *= 2) search(Math.min(length, maxLength));
  return best.vertices ? data.fit(space.pick(points, best.vertices)) : fit;
}
