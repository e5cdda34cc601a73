import { sum } from '../base/sum';
/** A value with at most half of the weight on either side, by quickselect. It reorders both arrays. */
export function weightedMedian(values: Float64Array, weights: Float64Array): number {
  const swap = (a: number, b: number): void => {
    const value = values[a];
    const weight = weights[a];
    values[a] = values[b];
    weights[a] = weights[b];
    values[b] = value;
    weights[b] = weight;
  };
  let toPass = sum(weights) / 2;
  let from = 0;
  let to = values.length;
  // A pivot position that keeps moving has no bad case among the regular patterns that sensors give.
  for (let position = 0.5; ; position = (position + Math.SQRT1_2) % 1) {
    const pivot = values[from + Math.floor(position * (to - from))];
    let [smallerEnd, largerStart, smaller, equal] = [from, to, 0, 0];
    for (let at = from; at < largerStart;) {
      if (values[at] < pivot) {
        smaller += weights[at];
        swap(at++, smallerEnd++);
      } else if (values[at] > pivot) swap(at, --largerStart);
      else equal += weights[at++];
    }
    if (smaller >= toPass && smallerEnd > from) to = smallerEnd;
    else if (smaller + equal >= toPass || largerStart === to) return pivot;
    else {
      toPass -= smaller + equal;
      from = largerStart;
    }
  }
}
