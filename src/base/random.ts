import { alea } from 'seedrandom';
import { floatsFrom, indicesUpTo } from './scratch';

/** Seeded random choices. The same seed gives the same choices on any machine. */
export class Random {
  /** Uniform in [0, 1). */
  readonly next: () => number;

  constructor(seed: number | string) {
    this.next = alea(String(seed));
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** `size` different numbers below `count`, in random order. */
  sample(count: number, size: number = count): Int32Array {
    const indices = indicesUpTo(count);
    for (let index = 0; index < Math.min(size, count); index++) {
      const other = index + this.below(count - index);
      const chosen = indices[other];
      indices[other] = indices[index];
      indices[index] = chosen;
    }
    return indices.subarray(0, size);
  }

  /** Gives a function that draws indices in proportion to `weights`, of which one must be positive. */
  weighted(weights: ArrayLike<number>): () => number {
    let total = 0;
    const upTo = floatsFrom(weights.length, (index) => (total += weights[index]));
    return () => {
      const target = this.next() * total;
      let [low, high] = [0, upTo.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (upTo[middle] > target) high = middle;
        else low = middle + 1;
      }
      return low;
    };
  }
}
