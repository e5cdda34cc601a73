import { copyOf, floats } from '../sequence/scratch';
import type { Aligner, AlignerInput } from './aligner';
import { traceWarping, warpingCost } from './pair';
import { pairOf, type Ranges } from './warping';

/** Takes the sequences a pair at a time. */
export class GeneralAligner implements Aligner {
  private center = floats(0);
  private traced = 0;
  private ranges: Ranges = new Int32Array(0);

  constructor(private readonly input: AlignerInput) {}

  aim(center: Float64Array): void {
    this.center = copyOf(center);
  }

  costs(): Float64Array {
    const { space, series } = this.input;
    return Float64Array.from(series, (points) => warpingCost(pairOf(space, this.center, points)));
  }

  trace(index: number, ranges: Ranges, at: number): number {
    const { space, series } = this.input;
    this.traced = index;
    this.ranges = ranges.subarray(at, at + 2 * space.lengthOf(this.center));
    return traceWarping(pairOf(space, this.center, series[index]), this.ranges);
  }

  addPulls(pulls: Float64Array, weight: number): void {
    const { center, ranges } = this;
    const { dimension } = this.input.space;
    const points = this.input.series[this.traced];
    for (let at = 0; at < center.length; at++) {
      const vertex = Math.floor(at / dimension);
      let pull = 0;
      for (let point = ranges[2 * vertex]; point <= ranges[2 * vertex + 1]; point++) {
        pull += points[point * dimension + (at % dimension)] - center[at];
      }
      pulls[at] += weight * pull;
    }
  }
}
