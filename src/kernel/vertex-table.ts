// Simplification with given candidate vertices, in any metric: O(m × candidates × ℓ) time at worst.
import type { VertexChoice, VertexTable } from './contracts/tables';
import { scalarTable } from './scalar/scalar-vertex-table';
import { simdAvailable, withKernel } from './simd/instance';
import { simdTable } from './simd/simd-vertex-table';

/** The table is valid only within `read`. */
export function withVertexTable<T>(choice: VertexChoice, read: (table: VertexTable) => T): T {
  return simdAvailable() ? withKernel((kernel) => read(simdTable(kernel, choice))) : read(scalarTable(choice));
}
