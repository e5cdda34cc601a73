/** The squared error of every range that ends with the points added so far, by its start. */
export class RangeErrors {
  readonly errors: Float64Array;
  /** Relative to each range's own first point, so that neither offsets nor steps make them cancel. */
  readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private end = 0;

  constructor(
    private readonly points: Float64Array,
    private readonly dimension: number,
  ) {
    this.errors = new Float64Array(points.length / dimension);
    this.squares = new Float64Array(points.length / dimension);
    this.sums = new Float64Array(points.length);
  }

  extend(): void {
    const { points, dimension, errors, sums, squares } = this;
    const last = this.end++;
    for (let start = 0; start <= last; start++) {
      let explained = 0;
      for (let channel = 0, at = start * dimension; channel < dimension; channel++, at++) {
        const gap = points[last * dimension + channel] - points[at];
        squares[start] += gap * gap;
        explained += (sums[at] += gap) * sums[at];
      }
      errors[start] = squares[start] - explained / (last - start + 1);
    }
  }
}

export function scalarLayers(points: Float64Array, dimension: number, maxRanges: number): Float64Array[] {
  const length = points.length / dimension;
  const layers = Array.from({ length: maxRanges + 1 }, (_, ranges) =>
    new Float64Array(length + 1).fill(Infinity, ranges + 1),
  );
  const rangeErrors = new RangeErrors(points, dimension);
  const { errors } = rangeErrors;
  for (let end = 1; end <= length; end++) {
    rangeErrors.extend();
    for (let ranges = 1; ranges <= Math.min(maxRanges, end - 1); ranges++) {
      const [fewer, same] = [layers[ranges - 1], layers[ranges]];
      let best = fewer[end];
      for (let start = end - 1; start >= 0; start--) {
        best = Math.min(best, fewer[start] + errors[start]);
        if (same[start] + errors[start] >= best) break;
      }
      same[end] = best;
    }
  }
  return layers;
}
