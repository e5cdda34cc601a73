import { BATCH } from '../kernel';

/** The index of the least of `values` from `from` to before `to`, and the first of them if several are. */
export function indexOfLeast(values: Float64Array, from: number = 0, to: number = values.length): number {
  let best = from;
  let least = values[from];
  for (let at = from + 1; at < to; at++) if (values[at] < least) least = values[(best = at)];
  return best;
}

/** Finds the least of many values, some of which change, in logarithmic time. */
export class LeastTree {
  private readonly leaves: number;
  /** Node i has the least of nodes 2i and 2i + 1. Those from `leaves` on have that of a batch of values. */
  private readonly nodes: Float64Array;

  /** `minima` has the least of each batch, if those are known. */
  constructor(
    private readonly values: Float64Array,
    minima?: Float64Array,
  ) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(values.length / BATCH, 1)));
    this.nodes = new Float64Array(2 * this.leaves).fill(Infinity);
    if (minima) {
      this.nodes.set(minima, this.leaves);
      this.refreshAbove(0, minima.length - 1);
    } else this.refresh(0, values.length);
  }

  get least(): number {
    return this.nodes[1];
  }

  /** The first index that has the least value. */
  get index(): number {
    const { nodes, leaves } = this;
    let node = 1;
    while (node < leaves) node = 2 * node + Number(nodes[2 * node + 1] < nodes[2 * node]);
    return this.leastIn(node - leaves);
  }

  /** The values from `from` to before `to` have changed. */
  refresh(from: number, to: number): void {
    const { nodes, leaves, values } = this;
    const [first, last] = [Math.floor(from / BATCH), Math.floor((to - 1) / BATCH)];
    for (let leaf = first; leaf <= last; leaf++) nodes[leaves + leaf] = values[this.leastIn(leaf)];
    this.refreshAbove(first, last);
  }

  private refreshAbove(first: number, last: number): void {
    const { nodes, leaves } = this;
    for (let low = (leaves + first) >> 1, high = (leaves + last) >> 1; low > 0; low >>= 1, high >>= 1) {
      for (let node = low; node <= high; node++) nodes[node] = Math.min(nodes[2 * node], nodes[2 * node + 1]);
    }
  }

  private leastIn(leaf: number): number {
    return indexOfLeast(this.values, leaf * BATCH, Math.min((leaf + 1) * BATCH, this.values.length));
  }
}
