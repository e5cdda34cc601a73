import type { ScaledWindows } from './contracts/tables';
import { scalarWindowCosts } from './scalar/scalar-windows';
import { fitsBlocks } from './simd/blocks';
import { simdWindowCosts } from './simd/simd-windows';

/** The warping cost between the outline and each window, by the window's first point. */
export function windowCosts(windows: ScaledWindows): Float64Array {
  return (fitsBlocks(windows.space) ? simdWindowCosts : scalarWindowCosts)(windows);
}
