import type { Work } from '../../base/work';
import type { Space } from '../../sequence/space';
import { Box, Region } from './region';

/** The corners of all cells of width `width` that come within `radius` of a point of `around`. */
export interface Grid {
  readonly space: Space;
  readonly width: number;
  readonly radius: number;
  readonly around: Float64Array;
}

/** Dividing a block takes about as long as this many cells of a table. */
const BLOCK_CELLS = 40_000;

/** The points of a grid within a block of cells, which are numbered from the origin. */
export class GridBlock extends Region {
  readonly box: Box;
  readonly size: number;
  readonly only: Float64Array | undefined;
  readonly cellCount: number;
  /** The points of the sequence that have cells here. */
  private readonly near: Float64Array;
  private readonly covered: Box;
  private parts?: GridBlock[];

  constructor(
    private readonly grid: Grid,
    private readonly first: Float64Array,
    private readonly last: Float64Array,
    nearParent: Float64Array = grid.around,
  ) {
    super();
    const { space, width, radius } = grid;
    const at = (cells: Float64Array, shift: number): Float64Array => cells.map((cell) => (cell + shift) * width);
    this.box = new Box(space, at(first, 0), at(last, 0));
    this.covered = new Box(space, this.box.low, at(last, 1));
    this.size = this.box.diameter;
    this.cellCount = first.reduce((count, cell, channel) => count * (last[channel] - cell + 1), 1);
    // Past 2^53 cells from the origin, there are no numbers between the ends either.
    this.only = this.cellCount === 1 || this.cut >= last[this.box.widest] ? this.box.low : undefined;
    const indices = [...Array(space.lengthOf(nearParent)).keys()];
    this.near = space.pick(
      nearParent,
      indices.filter((index) => this.covered.squaredDistanceTo(nearParent, index) <= radius ** 2),
    );
  }

  static whole(grid: Grid): GridBlock {
    const { low, high } = Box.around(grid.space, [grid.around]);
    const cellsAt = (point: Float64Array, shift: number): Float64Array =>
      point.map((value) => Math.floor((value + shift) / grid.width));
    return new GridBlock(grid, cellsAt(low, -grid.radius), cellsAt(high, grid.radius));
  }

  get isEmpty(): boolean {
    return this.near.length === 0;
  }

  /** Whether all of its cells are known to belong to the grid. */
  get isFull(): boolean {
    const { space, radius } = this.grid;
    const { middle, diameter } = this.covered;
    for (let index = 0; index < space.lengthOf(this.near); index++) {
      if (this.only || space.distance(middle, 0, this.near, index) + diameter / 2 <= radius) return true;
    }
    return false;
  }

  private get cut(): number {
    const { widest } = this.box;
    return this.first[widest] + Math.floor((this.last[widest] - this.first[widest]) / 2);
  }

  fillCosts(points: Float64Array, costs: Float64Array): void {
    this.box.fillCosts(points, costs);
  }

  divide(): GridBlock[] {
    const { grid, first, last, near, box, cut } = this;
    const next = Math.max(cut + 1, cut + Math.abs(cut) * Number.EPSILON);
    return (this.parts ??= [
      new GridBlock(grid, first, last.with(box.widest, cut), near),
      new GridBlock(grid, first.with(box.widest, Math.min(next, last[box.widest])), last, near),
    ].filter(({ isEmpty }) => !isEmpty));
  }
}

/** Whether the grid has at most `limit` points. It divides blocks only until the answer is certain. */
export function hasAtMost(grid: Grid, limit: number, work: Work): boolean {
  const { space, width, radius, around } = grid;
  if (space.lengthOf(around) * ((2 * radius) / width + 2) ** space.dimension <= limit) return true;
  const cellsIn = (blocks: readonly GridBlock[]): number =>
    blocks.reduce((count, { cellCount }) => count + cellCount, 0);
  let certain = 0;
  for (let open = [GridBlock.whole(grid)]; certain <= limit && !work.exhausted;) {
    if (certain + cellsIn(open) <= limit) return true;
    work.spend(open.length * BLOCK_CELLS);
    certain += cellsIn(open.filter(({ isFull }) => isFull));
    open = work.exhausted ? [] : open.filter(({ isFull }) => !isFull).flatMap((block) => block.divide());
  }
  return false;
}

/** Moves each vertex of `center` to its nearest grid point. Undefined if one of those is not in the grid. */
export function snapToGrid(grid: Grid, center: Float64Array): Float64Array | undefined {
  const { space, width } = grid;
  const cells = center.map((value) => Math.round(value / width));
  for (let vertex = 0; vertex < space.lengthOf(center); vertex++) {
    if (new GridBlock(grid, space.slice(cells, vertex), space.slice(cells, vertex)).isEmpty) return undefined;
  }
  return cells.map((cell) => cell * width);
}
