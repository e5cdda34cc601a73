import type { RowArrays } from '../contracts/tables';
import { type Kernel, VALUE_BYTES } from './instance';

export function simdArrays(kernel: Kernel, blockLengths: Int32Array, size: number, count: number): RowArrays {
  const lengths = kernel.allocate(blockLengths.byteLength);
  new Int32Array(kernel.values.buffer, lengths).set(blockLengths);
  const first = kernel.allocate(count * size * VALUE_BYTES);
  const at = (array: number): number => first + array * size * VALUE_BYTES;
  const { sweepBlocks } = kernel.run;
  return {
    write: (array, values) => void kernel.write(values, at(array)),
    sweep: (costs, above, row, isFirst) =>
      void sweepBlocks(at(costs), at(above), at(row), lengths, blockLengths.length, isFirst),
    gather(array, positions, into) {
      const { values } = kernel;
      const start = at(array) / VALUE_BYTES;
      for (let index = 0; index < into.length; index++) into[index] = values[start + positions[index]];
    },
  };
}
