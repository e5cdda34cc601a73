// How unusual a sequence is by a template without norms. One learned from few or very regular sequences has spreads
// near zero, so each has a floor under it: the least difference that could mean anything.
import type { Space } from '../../sequence/space';
import type { Profile } from '../phase-profile';
import type { Phase, Template, Usual } from '../template';
import { type Finding, scoreOf } from './finding';

/** A sequence as it was measured against a template. */
export interface Measured {
  readonly space: Space;
  readonly center: Float64Array;
  readonly profile: Profile;
  readonly distance: number;
  readonly samples: number;
  readonly seconds?: number;
}

/** Each floor is a share of something. */
const FLOOR = {
  /** Of the template's range. */
  level: 0.02,
  /** Of the step to a neighbouring phase, which one sample from the edge brings along. */
  edge: 0.25,
  /** Of the usual distance. */
  distance: 0.25,
  /** Of the usual length. */
  length: 0.04,
  /** Of a phase's own duration, of the whole length, and of a neighbour that it cannot be told from. */
  duration: { own: 0.15, whole: 0.03, neighbour: 0.25 },
};

class Scorer {
  /** A spread measured on the sequences that also made the mean is too small for new ones. */
  private readonly widening: number;
  private readonly unit: 'seconds' | 'samples';
  /** The distance across the template. */
  private readonly extent: number;
  private readonly channelRanges: number[] = [];

  constructor(
    private readonly template: Template,
    private readonly measured: Measured,
  ) {
    const { count, phases, seconds } = template;
    const { space, center } = measured;
    this.widening = Math.sqrt((count + 1) / Math.max(count - 1, 1));
    this.unit = seconds?.mean && measured.seconds !== undefined ? 'seconds' : 'samples';
    const gapsFrom = (from: number): number[] => phases.map((_, phase) => space.distance(center, from, center, phase));
    const farthest = gapsFrom(0).reduce((best, gap, phase, gaps) => (gap > gaps[best] ? phase : best), 0);
    this.extent = gapsFrom(farthest).reduce((most, gap) => Math.max(most, gap), space.metric === 'discrete' ? 1 : 0);
  }

  private score(excess: number, { spread }: Usual, floor: number): number {
    return scoreOf(excess, Math.max(spread * this.widening, floor));
  }

  private usualSpan(part: Template | Phase): Usual {
    return part[this.unit] ?? part.samples;
  }

  /** What one sample more or less does to a span. */
  private get sampleSpan(): number {
    return this.usualSpan(this.template).mean / Math.max(this.template.samples.mean, 1);
  }

  private neighboursOf(phase: number): number[] {
    return [phase - 1, phase + 1].filter((other) => other >= 0 && other < this.template.phases.length);
  }

  distance(): Finding {
    const { space, distance, samples } = this.measured;
    const usual = this.template.distance;
    const floor = Math.max(FLOOR.distance * usual.mean, FLOOR.level * this.extent * space.root(samples));
    // More samples of the same shape add up to more distance.
    const expected = usual.mean * space.root(Math.max(samples / this.template.samples.mean, 1));
    return {
      about: 'distance',
      value: distance,
      usual: usual.mean,
      score: this.score(distance - expected, usual, floor),
    };
  }

  length(): Finding {
    const usual = this.usualSpan(this.template);
    const value = this.measured[this.unit] ?? 0;
    const floor = Math.max(FLOOR.length * usual.mean, this.sampleSpan / 2);
    // Lengths vary by factors: on the short side, a half is as far off as a double.
    const excess = value < usual.mean ? usual.mean * Math.log(usual.mean / value) : value - usual.mean;
    return {
      about: 'length',
      value,
      usual: usual.mean,
      score: this.score(excess, usual, floor),
    };
  }

  duration(phase: number): Finding {
    const { space, center, profile } = this.measured;
    const { phases } = this.template;
    const usual = this.usualSpan(phases[phase]);
    const value = profile[this.unit][phase];
    let floor = Math.max(
      FLOOR.duration.own * usual.mean,
      FLOOR.duration.whole * this.usualSpan(this.template).mean,
      this.sampleSpan,
    );
    // Where a neighbour lies at about the same level, the border between the two is arbitrary.
    for (const other of this.neighboursOf(phase)) {
      const blur = 2 * (phases[phase].deviation.mean + phases[other].deviation.mean) + FLOOR.level * this.extent;
      if (space.distance(center, phase, center, other) < blur)
        floor += FLOOR.duration.neighbour * this.usualSpan(phases[other]).mean;
    }
    const score = this.score(Math.abs(value - usual.mean), usual, floor);
    return { about: 'duration', phase, value, usual: usual.mean, score };
  }

  level(phase: number, channel: number): Finding {
    const { space, profile } = this.measured;
    const { phases } = this.template;
    const usual = phases[phase].level[channel];
    const value = profile.levels[phase * space.dimension + channel];
    const steps = this.neighboursOf(phase).map((other) => Math.abs(phases[other].level[channel].mean - usual.mean));
    // A short phase's level hangs on one sample from its edge, and on that sample's noise.
    const samples = Math.max(Math.min(profile.samples[phase], phases[phase].samples.mean), 1);
    const noise = phases[phase].deviation.mean / Math.sqrt(samples * space.dimension);
    const floor = Math.max(
      FLOOR.level * this.channelRange(channel),
      (FLOOR.edge * Math.max(0, ...steps)) / Math.max(phases[phase].samples.mean, 1),
      noise,
    );
    const score = this.score(Math.abs(value - usual.mean), usual, floor);
    return { about: 'level', phase, channel, value, usual: usual.mean, score };
  }

  /** For a constant channel, its size. */
  private channelRange(channel: number): number {
    if (this.channelRanges[channel] !== undefined) return this.channelRanges[channel];
    const levels = this.template.phases.map(({ level }) => level[channel].mean);
    const [least, most] = [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
    return (this.channelRanges[channel] = most - least || Math.abs(most));
  }

  /** The level's counterpart for routes, states and a user's metric. */
  offset(phase: number): Finding {
    const { space, center, profile } = this.measured;
    const usual = this.template.phases[phase].deviation;
    const value = profile.deviations[phase];
    const steps = this.neighboursOf(phase).map((other) => space.distance(center, phase, center, other));
    const edge =
      (FLOOR.edge * Math.max(0, ...steps)) / Math.sqrt(Math.max(this.template.phases[phase].samples.mean, 1));
    const floor = Math.max(FLOOR.distance * usual.mean, (FLOOR.level * this.extent) / 2, edge);
    return {
      about: 'offset',
      phase,
      value,
      usual: usual.mean,
      score: this.score(value - usual.mean, usual, floor),
    };
  }
}

/** Every comparison of a sequence with a template: its distance, its length, and each phase's level and duration. */
export function findingsOf(template: Template, measured: Measured): Finding[] {
  const scorer = new Scorer(template, measured);
  const findings = [scorer.distance(), scorer.length()];
  template.phases.forEach(({ level }, phase) => {
    findings.push(scorer.duration(phase));
    if (level.length === 0) findings.push(scorer.offset(phase));
    level.forEach((_, channel) => findings.push(scorer.level(phase, channel)));
  });
  return findings;
}
