import { floatsFrom } from '../../base/scratch';
import { normalized } from '../../sequence/normalize';
import type { ScaledWindows } from '../contracts/tables';
import { pairOf } from '../contracts/warping';
import { scalarPair } from './scalar-pair';

export function scalarWindowCosts({ space, outline, points, length, scaling, band }: ScaledWindows): Float64Array {
  return floatsFrom(space.lengthOf(points) - length + 1, (first) => {
    const values = space.slice(points, first, first + length - 1);
    const window = normalized({ values, dimension: space.dimension }, scaling);
    return scalarPair.cost(pairOf(space, outline, window, band), Infinity);
  });
}
