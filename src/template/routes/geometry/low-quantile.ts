/** Always one of the values, never between two: among three trips, a stray one must not pull at it. 0 if there are none. */
export function lowQuantile(values: ArrayLike<number>, share: number): number {
  return values.length > 0 ? Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] : 0;
}

export const lowMedian = (values: ArrayLike<number>): number => lowQuantile(values, 0.5);
