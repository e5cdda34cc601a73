import { floatsFrom } from '../../base/scratch';
import type { Aligner, AlignerInput, Warpings } from '../contracts/aligner';
import { QUAD } from '../contracts/lanes';
import { traceBack } from './scalar-pair';

// As in assembly/draft/pack.ts.
const LEAST_UNIT = 2 ** -500;
const FARTHEST = 1e15;

/** Rounds as `DraftAligner` does, so that a search takes the same turns on a machine without SIMD. */
export class ScalarDraftAligner implements Aligner {
  readonly width = QUAD;
  private readonly origin: Float64Array;
  private readonly unit: number;
  private readonly series: Float32Array[];
  private cells = new Float32Array(0);

  constructor({ space, series }: AlignerInput) {
    const origin = (this.origin = space.slice(series[0], 0));
    const reach = (most: number, value: number, at: number): number =>
      Math.max(most, Math.abs(value - origin[at % origin.length]));
    const farthest = series.reduce((most, points) => points.reduce(reach, most), 0);
    this.unit = farthest > 0 ? LEAST_UNIT : 1;
    while (this.unit <= farthest) this.unit *= 2;
    this.series = series.map((points) => this.inUnits(points));
  }

  costs(center: Float64Array): Float64Array {
    const rows = this.inUnits(center);
    return floatsFrom(this.series.length, (index) => this.costOf(this.table(rows, this.series[index])));
  }

  trace(center: Float64Array, { members, costs, ranges }: Warpings): void {
    const rows = this.inUnits(center);
    members.forEach((index, position) => {
      const cells = this.table(rows, this.series[index]);
      costs[position] = this.costOf(cells);
      const own = ranges.subarray((position * ranges.length) / members.length);
      traceBack(cells, this.series[index].length / this.origin.length, own);
    });
  }

  private inUnits(points: Float64Array): Float32Array {
    const { origin, unit } = this;
    return new Float32Array(
      points.map((value, at) => Math.max(Math.min((value - origin[at % origin.length]) / unit, FARTHEST), -FARTHEST)),
    );
  }

  private costOf(cells: Float32Array): number {
    return cells[cells.length - 1] * (this.unit * this.unit);
  }

  /** Valid until the next call. */
  private table(rows: Float32Array, columns: Float32Array): Float32Array {
    const dimension = this.origin.length;
    const [rowCount, columnCount] = [rows.length / dimension, columns.length / dimension];
    if (this.cells.length < rowCount * columnCount) this.cells = new Float32Array(rowCount * columnCount);
    const cells = this.cells.subarray(0, rowCount * columnCount);
    for (let row = 0, at = 0; row < rowCount; row++) {
      for (let column = 0, left = Infinity, diagonal = row === 0 ? 0 : Infinity; column < columnCount; column++, at++) {
        let cost = 0;
        for (let channel = 0; channel < dimension; channel++) {
          const gap = Math.fround(columns[column * dimension + channel] - rows[row * dimension + channel]);
          cost = Math.fround(cost + Math.fround(gap * gap));
        }
        const up = row === 0 ? Infinity : cells[at - columnCount];
        cells[at] = left = Math.fround(cost + Math.min(diagonal, up, left));
        diagonal = up;
      }
    }
    return cells;
  }
}
