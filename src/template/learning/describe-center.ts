import { floats } from '../../base/scratch';
import type { Fit } from '../../fit/dataset';
import type { Problem } from '../../fit/problem';
import type { SpaceSettings } from '../../options/algorithm-settings';
import { secondsOf, type Sequence } from '../../sequence/sequence';
import { Profile } from '../phase-profile';
import type { Template, Usual } from '../template';
import { labelsOf } from '../units';

/** Weighted means and deviations of several quantities at once, by Welford's update. */
class Moments {
  private readonly means: Float64Array;
  private readonly squares: Float64Array;
  private mass = 0;

  constructor(count: number) {
    this.means = floats(count);
    this.squares = floats(count);
  }

  add(values: Float64Array, weight: number): void {
    const share = weight / (this.mass += weight);
    for (let at = 0; at < values.length; at++) {
      const gap = values[at] - this.means[at];
      this.means[at] += share * gap;
      this.squares[at] += weight * (1 - share) * gap * gap;
    }
  }

  usual(at: number): Usual {
    return { mean: this.means[at], spread: Math.sqrt(this.squares[at] / this.mass) };
  }
}

/** The template of a centre, from the sequences that were warped onto it. */
export function learnTemplate(
  { space, series, weights }: Problem,
  { center, members, ranges, costs }: Fit,
  sequences: readonly Sequence[],
  { normalize, unit }: SpaceSettings & { readonly unit?: string },
): Template {
  const length = space.lengthOf(center);
  const timed = members.every((index) => sequences[index].times);
  const profile = new Profile(space, center);
  const [samples, seconds, deviations] = [new Moments(length), new Moments(length), new Moments(length)];
  const levels = new Moments(profile.levels.length);
  const whole = floats(3);
  const wholes = new Moments(whole.length);

  members.forEach((index, position) => {
    const { times } = sequences[index];
    const weight = weights[index];
    profile.measure({ points: series[index], times, ranges: ranges.subarray(2 * length * position) });
    samples.add(profile.samples, weight);
    if (timed) seconds.add(profile.seconds, weight);
    deviations.add(profile.deviations, weight);
    levels.add(profile.levels, weight);
    whole[0] = space.lengthOf(series[index]);
    whole[1] = times ? secondsOf(times) : 0;
    whole[2] = space.root(costs[position]);
    wholes.add(whole, weight);
  });

  const channels = [...Array(profile.levels.length / length).keys()];
  const { fields, unit: told } = sequences[members[0]];
  return {
    version: 1,
    points: space.toPoints(center),
    phases: [...Array(length).keys()].map((phase) => ({
      samples: samples.usual(phase),
      seconds: timed ? seconds.usual(phase) : null,
      level: channels.map((channel) => levels.usual(phase * channels.length + channel)),
      deviation: deviations.usual(phase),
    })),
    samples: wholes.usual(0),
    seconds: timed ? wholes.usual(1) : null,
    distance: wholes.usual(2),
    count: members.length,
    options: { power: space.power, metric: space.metric, normalize },
    ...labelsOf(fields, unit ?? told),
  };
}
