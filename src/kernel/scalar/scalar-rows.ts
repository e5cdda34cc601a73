import { LANES } from '../contracts/lanes';
import type { RowArrays } from '../contracts/tables';

export function scalarArrays(blockLengths: Int32Array, size: number): RowArrays {
  const arrays: Float64Array[] = [];
  const arrayAt = (array: number): Float64Array => (arrays[array] ??= new Float64Array(size));
  return {
    write: (array, values) => arrayAt(array).set(values),
    sweep(costArray, aboveArray, rowArray, isFirst) {
      const [costs, above, row] = [arrayAt(costArray), arrayAt(aboveArray), arrayAt(rowArray)];
      let at = 0;
      for (const length of blockLengths) {
        const end = at + length * LANES;
        for (const second = at + LANES; at < second; at++) row[at] = costs[at] + (isFirst ? 0 : above[at]);
        for (; at < end; at++) row[at] = costs[at] + Math.min(above[at - LANES], above[at], row[at - LANES]);
      }
    },
    gather: (array, positions, into) => positions.forEach((position, index) => (into[index] = arrays[array][position])),
  };
}
