import { lengthOf, type Sequence } from '../../../../src/sequence/sequence';

export interface Coordinates {
  x: number[];
  y: number[];
}

/** At most `most` indices, evenly spread from `first` to `last`, both included. */
export function evenIndices(first: number, last: number, most: number): number[] {
  const count = Math.min(last - first + 1, most);
  return Array.from({ length: count }, (_, at) => first + Math.round((at * (last - first)) / Math.max(1, count - 1)));
}

export function evenSample<Item>(items: readonly Item[], most: number): Item[] {
  return evenIndices(0, items.length - 1, most).map((index) => items[index]);
}

/** Bounds the time that drawing takes from Node-RED's thread, however long a sequence is. */
const MOST_READ = 5000;

/** One channel of a sequence, and the indices that it was read at. */
export function readChannel(
  sequence: Sequence,
  channel: number,
  [first, last] = [0, lengthOf(sequence) - 1],
): { indices: number[]; values: number[] } {
  const indices = evenIndices(first, last, MOST_READ);
  return { indices, values: indices.map((index) => sequence.values[index * sequence.dimension + channel]) };
}

/** Drops the digits that no screen could show. */
function rounded(values: readonly number[]): number[] {
  const extent = Math.max(...values) - Math.min(...values);
  const digits = Math.max(0, 3 - Math.floor(Math.log10(extent)));
  return values.map((value) => (digits <= 100 ? Number(value.toFixed(digits)) : value));
}

/** At most `most` points. It keeps both ends, and the lowest and highest point of each stretch, so that peaks stay. */
export function thinned({ x, y }: Coordinates, most: number): Coordinates {
  const kept = new Set([0]);
  const stretches = x.length <= most ? x.length : Math.floor(most / 2) - 1;
  for (let stretch = 0; stretch < stretches; stretch++) {
    const [start, end] = [stretch, stretch + 1].map((edge) => Math.floor((edge * x.length) / stretches));
    let [lowest, highest] = [start, start];
    for (let at = start; at < end; at++) {
      if (y[at] < y[lowest]) lowest = at;
      if (y[at] > y[highest]) highest = at;
    }
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  const indices = [...kept.add(x.length - 1)];
  return { x: rounded(indices.map((at) => x[at])), y: rounded(indices.map((at) => y[at])) };
}
