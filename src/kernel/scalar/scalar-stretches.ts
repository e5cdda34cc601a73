import { floats } from '../../base/scratch';
import type { Space } from '../../sequence/space';
import { BATCH, type StretchCosts } from '../contracts/tables';

export function scalarStretchCosts(space: Space, pattern: Float64Array, recording: Float64Array): StretchCosts {
  const length = space.lengthOf(pattern);
  const fillCosts = space.costRows(recording, pattern);
  const costs = floats(length);
  const cells = floats(length).fill(Infinity);
  const ends = floats(space.lengthOf(recording));
  const minima = floats(Math.ceil(ends.length / BATCH)).fill(Infinity);
  for (let column = 0; column < ends.length; column++) {
    fillCosts(column, costs, 0, length - 1);
    let up = 0;
    let diagonal = 0;
    for (let row = 0; row < length; row++) {
      const left = cells[row];
      const before = left < diagonal ? left : diagonal;
      cells[row] = up = costs[row] + (up < before ? up : before);
      diagonal = left;
    }
    ends[column] = up;
    const batch = Math.floor(column / BATCH);
    if (up < minima[batch]) minima[batch] = up;
  }
  return { costs: ends, minima };
}
