import { type Kernel, LANES, simdAvailable, VALUE_BYTES, withKernel } from './kernel';

/**
 * For each layer and candidate vertex: the least cost of the points so far, when the last range has that vertex.
 * It takes point costs as they come, so it serves any metric.
 */
export interface Runs {
  /** Sets the next point's cost to each candidate. */
  next(costs: Float64Array): void;
  /** Adds that point to one layer, where a new range may start from the cost `before`. Returns the layer's least. */
  extend(layer: number, before: number): number;
  /** A candidate that has the cost which `extend` returned. It is usually `guess`. */
  candidateWith(layer: number, cost: number, guess: number): number;
}

function generalRuns(layerCount: number, candidates: number): Runs {
  const layers = Array.from({ length: layerCount }, () => new Float64Array(candidates).fill(Infinity));
  let pointCosts: Float64Array;
  return {
    next: (costs) => void (pointCosts = costs),
    extend(layer, before) {
      const runs = layers[layer];
      let least = Infinity;
      for (let at = 0; at < candidates; at++) {
        runs[at] = (runs[at] < before ? runs[at] : before) + pointCosts[at];
        if (runs[at] < least) least = runs[at];
      }
      return least;
    },
    candidateWith: (layer, cost, guess) => (layers[layer][guess] === cost ? guess : layers[layer].indexOf(cost)),
  };
}

function simdRuns(kernel: Kernel, layerCount: number, candidates: number): Runs {
  const padded = Math.ceil(candidates / LANES) * LANES;
  const stride = padded * VALUE_BYTES;
  const costsAt = kernel.allocate((layerCount + 1) * stride);
  const layersAt = costsAt + stride;
  kernel.values.fill(Infinity, costsAt / VALUE_BYTES, (layersAt + layerCount * stride) / VALUE_BYTES);
  const { extendRuns, indexOfValue } = kernel.run;
  return {
    next: (costs) => void kernel.write(costs, costsAt),
    extend: (layer, before) => extendRuns(layersAt + layer * stride, costsAt, padded, before),
    candidateWith: (layer, cost, guess) => indexOfValue(layersAt + layer * stride, cost, guess),
  };
}

export function withRuns<T>(layerCount: number, candidates: number, work: (runs: Runs) => T): T {
  if (!simdAvailable()) return work(generalRuns(layerCount, candidates));
  return withKernel((kernel) => work(simdRuns(kernel, layerCount, candidates)));
}
