import type { Space } from '../sequence/space';
import { scalarStretchCosts } from './scalar/scalar-stretches';
import { runsOnKernel } from './simd/instance';
import { simdStretchCosts } from './simd/simd-stretches';

/**
 * For each point of the recording, the least warping cost between the pattern and a stretch that ends there.
 * O(nm) time, and O(m) memory beside the result.
 */
export function stretchCosts(space: Space, pattern: Float64Array, recording: Float64Array): Float64Array {
  return (runsOnKernel(space) ? simdStretchCosts : scalarStretchCosts)(space, pattern, recording);
}
