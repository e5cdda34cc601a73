import type { Space } from '../sequence/space';
import type { StretchCosts } from './contracts/tables';
import { scalarStretchCosts } from './scalar/scalar-stretches';
import { runsOnKernel } from './simd/instance';
import { simdStretchCosts } from './simd/simd-stretches';

/** O(nm) time, and O(m) memory beside the result. */
export function stretchCosts(space: Space, pattern: Float64Array, recording: Float64Array): StretchCosts {
  return (runsOnKernel(space) ? simdStretchCosts : scalarStretchCosts)(space, pattern, recording);
}
