import type { Space } from '../../sequence/space';

/**
 * One column of the warping table between a pattern and a stream, in which each cell knows where its warping started:
 * SPRING, from Sakurai, Faloutsos and Yamamuro, "Stream Monitoring under the Time Warping Distance". O(m) a reading.
 */
export class Spring {
  private readonly costs: Float64Array;
  private readonly starts: Float64Array;

  /** No warping is followed for more than `longest` readings. */
  constructor(
    private readonly space: Space,
    private readonly pattern: Float64Array,
    private readonly longest: number,
  ) {
    this.costs = new Float64Array(space.lengthOf(pattern)).fill(Infinity);
    this.starts = new Float64Array(this.costs.length);
  }

  /** Of the best stretch that ends with the last reading. */
  get cost(): number {
    return this.costs[this.costs.length - 1];
  }

  get start(): number {
    return this.starts[this.starts.length - 1];
  }

  clear(): void {
    this.costs.fill(Infinity);
  }

  /** Takes the reading that has the number `index`. Of equal warpings, it keeps the one that started last. */
  advance(point: Float64Array, index: number): void {
    const { costs, starts, pattern, space } = this;
    const tooOld = index - this.longest;
    let cost = 0;
    let start = index;
    let diagonal = Infinity;
    let diagonalStart = index;
    for (let row = 0; row < costs.length; row++) {
      const leftStart = starts[row];
      const left = leftStart > tooOld ? costs[row] : Infinity;
      // Warpings do not cross, so the cell above started last and the one to the left first.
      if (diagonal < cost) {
        cost = diagonal;
        start = diagonalStart;
      }
      if (left < cost) {
        cost = left;
        start = leftStart;
      }
      costs[row] = cost += space.cost(pattern, row, point, 0);
      starts[row] = start;
      diagonal = left;
      diagonalStart = leftStart;
    }
  }

  /** Whether a warping that started before `end` could yet cost less than `cost`. */
  couldBeat(cost: number, end: number): boolean {
    const { costs, starts } = this;
    for (let row = costs.length - 1; row >= 0 && starts[row] < end; row--) if (costs[row] < cost) return true;
    return false;
  }

  /** The earliest start of a warping that costs no more than `cost` so far. */
  earliestWithin(cost: number): number {
    const { costs, starts } = this;
    for (let row = costs.length - 1; row >= 0; row--) if (costs[row] <= cost) return starts[row];
    return Infinity;
  }
}
