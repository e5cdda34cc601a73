import type { Space } from '../../sequence/space';
import { Box, Region } from './region';

/**
 * Finitely many candidates, in any metric. A point's cost is that to the nearest of them, which is tighter than a ball
 * around them and needs no triangle inequality. Dividing builds a tree over them as far as the search goes.
 */
export class VertexSet extends Region {
  override readonly effort: number;
  readonly size: number;
  readonly only: Float64Array | undefined;
  readonly box: Box | undefined;
  /** Two candidates that lie far apart. */
  private readonly poles: [number, number];
  private parts?: Region[];

  constructor(
    private readonly space: Space,
    readonly vertices: Float64Array,
  ) {
    super();
    this.effort = space.lengthOf(vertices);
    const farthestFrom = (from: number): number =>
      leastBy(this.effort, (index) => -space.distance(vertices, from, vertices, index));
    const pole = farthestFrom(0);
    this.poles = [pole, farthestFrom(pole)];
    this.size = space.distance(vertices, pole, vertices, this.poles[1]);
    this.only = this.effort === 1 ? vertices : undefined;
    this.box = space.metric === 'euclidean' ? Box.around(space, [vertices]) : undefined;
  }

  fillCosts(points: Float64Array, costs: Float64Array): void {
    const fillRow = this.space.costRows(this.vertices, points);
    fillRow(0, costs, 0, costs.length - 1);
    const row = new Float64Array(this.only ? 0 : costs.length);
    for (let vertex = 1; vertex < this.effort; vertex++) {
      fillRow(vertex, row, 0, row.length - 1);
      for (let index = 0; index < row.length; index++) if (row[index] < costs[index]) costs[index] = row[index];
    }
  }

  /** Gives each candidate to the nearer pole. Those halfway, as most states are, go to each in turn. */
  divide(): Region[] {
    const { space, vertices, poles } = this;
    if (this.parts) return this.parts;
    const sides: number[][] = [[], []];
    for (let index = 0; index < this.effort; index++) {
      const lean =
        space.distance(vertices, poles[0], vertices, index) - space.distance(vertices, poles[1], vertices, index);
      sides[lean === 0 ? Number(sides[0].length > sides[1].length) : Number(lean > 0)].push(index);
    }
    // Only a function that is no metric can leave a side empty.
    for (const [at, side] of sides.entries()) if (side.length === 0) side.push(...sides[1 - at].splice(0, 1));
    return (this.parts = sides.map((side) => new VertexSet(space, space.pick(vertices, side))));
  }

  /** Moves each vertex of `center` to the nearest candidate. */
  snap(center: Float64Array): Float64Array {
    const { space, vertices } = this;
    const nearestTo = (_: unknown, vertex: number): number =>
      leastBy(this.effort, (index) => space.distance(center, vertex, vertices, index));
    return space.pick(vertices, Array.from({ length: space.lengthOf(center) }, nearestTo));
  }
}

/** The first number below `count` with the least measure. */
function leastBy(count: number, measure: (index: number) => number): number {
  let [best, least] = [0, Infinity];
  for (let index = 0; index < count; index++) {
    const value = measure(index);
    if (value < least) [best, least] = [index, value];
  }
  return best;
}
