import { floats, integers } from '../../base/scratch';
import type { Ranges } from '../../kernel';
import type { Space } from '../../sequence/space';

/** In features, for each step that only one of the two takes. */
const DETOUR_COST = 0.03;

/** Outlines are short, and fresh memory would cost as much as filling it. */
const kept = new Float64Array(128 * 128);

/**
 * The best warping when stretching has a price. Free warping would pick out whichever flicker suits it, while this
 * keeps the pace unless an edge is to be met.
 */
export function pacedWarping(space: Space, rows: Float64Array, columns: Float64Array): Ranges {
  const [height, width] = [space.lengthOf(rows), space.lengthOf(columns)];
  const stride = width + 1;
  const cells = (height + 1) * stride;
  const table = cells <= kept.length ? kept : new Float64Array(cells);
  table.fill(Infinity, 1, stride);
  const [fill, gaps] = [space.costRows(rows, columns), floats(width)];
  for (let row = 0; row < height; row++) {
    fill(row, gaps, 0, width - 1);
    table[(row + 1) * stride] = Infinity;
    for (let column = 0, at = (row + 1) * stride + 1, left = Infinity; column < width; column++, at++) {
      const up = table[at - stride];
      const diagonal = table[at - stride - 1];
      const detour = (up < left ? up : left) + DETOUR_COST;
      table[at] = left = gaps[column] + (diagonal < detour ? diagonal : detour);
    }
  }

  const ranges = integers(2 * height);
  for (let row = height - 1, column = width - 1; row >= 0; row--) {
    ranges[2 * row + 1] = column;
    for (; column > 0; column--) {
      const at = (row + 1) * stride + column + 1;
      if (row > 0 && table[at - 1] >= Math.min(table[at - stride], table[at - stride - 1] - DETOUR_COST)) break;
    }
    ranges[2 * row] = column;
    const at = row * stride + column;
    if (column > 0 && table[at] <= table[at + 1] + DETOUR_COST) column--;
  }
  return ranges;
}
