import { floats } from '../base/scratch';
import type { Ranges } from '../kernel';
import type { Space } from '../sequence/space';

/** One sequence, warped onto a centre. */
export interface Warped {
  readonly points: Float64Array;
  readonly times?: Float64Array;
  readonly ranges: Ranges;
}

/** The seconds from halfway after the point before `first` to halfway before the point after `last`. */
function secondsAround(times: Float64Array, first: number, last: number): number {
  const start = times[Math.max(first - 1, 0)] + times[first];
  const end = times[last] + times[Math.min(last + 1, times.length - 1)];
  return (end - start) / 2000;
}

/** What a sequence does in each phase of a centre. Learning and judging both measure with this, so they agree. */
export class Profile {
  readonly samples: Float64Array;
  readonly seconds: Float64Array;
  readonly deviations: Float64Array;
  /** Phase by phase, then channel by channel. Empty where points cannot be averaged that way. */
  readonly levels: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly center: Float64Array,
  ) {
    const length = space.lengthOf(center);
    this.samples = floats(length);
    this.seconds = floats(length);
    this.deviations = floats(length);
    this.levels = floats(space.isLinear ? center.length : 0);
  }

  /** Overwrites the last sequence's figures. */
  measure({ points, times, ranges }: Warped): this {
    const { space, samples, seconds } = this;
    const isOnLine = space.isLinear && space.dimension === 1;
    for (let phase = 0; phase < samples.length; phase++) {
      const first = ranges[2 * phase];
      const last = ranges[2 * phase + 1];
      if (isOnLine) this.measureOnLine(phase, points, first, last);
      else this.measureInSpace(phase, points, first, last);
      samples[phase] = last - first + 1;
      seconds[phase] = times ? secondsAround(times, first, last) : 0;
    }
    this.divideSharedPoints(ranges, times);
    return this;
  }

  /** The usual case in one loop, since it takes much of a fast mean's time. */
  private measureOnLine(phase: number, points: Float64Array, first: number, last: number): void {
    const vertex = this.center[phase];
    let sum = 0;
    let distances = 0;
    for (let point = first; point <= last; point++) {
      sum += points[point] - vertex;
      distances += Math.abs(points[point] - vertex);
    }
    this.deviations[phase] = distances / (last - first + 1);
    this.levels[phase] = vertex + sum / (last - first + 1);
  }

  private measureInSpace(phase: number, points: Float64Array, first: number, last: number): void {
    const { space, center } = this;
    const { dimension } = space;
    let distances = 0;
    for (let point = first; point <= last; point++) distances += space.distance(center, phase, points, point);
    this.deviations[phase] = distances / (last - first + 1);
    for (let channel = 0; space.isLinear && channel < dimension; channel++) {
      const vertex = this.center[phase * dimension + channel];
      let sum = 0;
      for (let point = first; point <= last; point++) sum += points[point * dimension + channel] - vertex;
      this.levels[phase * dimension + channel] = vertex + sum / (last - first + 1);
    }
  }

  private divideSharedPoints(ranges: Ranges, times: Float64Array | undefined): void {
    const { samples, seconds } = this;
    for (let phase = 0; phase < samples.length - 1;) {
      const point = ranges[2 * phase + 1];
      let sharing = 1;
      while (phase + sharing < samples.length && ranges[2 * (phase + sharing)] === point) sharing++;
      const excess = 1 - 1 / sharing;
      for (let sharer = phase; sharing > 1 && sharer < phase + sharing; sharer++) {
        samples[sharer] -= excess;
        if (times) seconds[sharer] = Math.max(seconds[sharer] - excess * secondsAround(times, point, point), 0);
      }
      phase += Math.max(sharing - 1, 1);
    }
  }
}
