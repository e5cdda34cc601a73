import { describeValue, InputError } from '../../base/errors';
import { withScratch } from '../../base/scratch';
import type { MatchSettings } from '../../options/algorithm-settings';
import { lengthOf, type Point, pointAt, type Sequence, type State } from '../../sequence/sequence';
import { deviationOf } from '../judging/deviations';
import { ANOMALOUS_SCORE, type Deviation, type Finding } from '../judging/finding';
import { reasonFor } from '../judging/reasons';
import { leastBy } from '../measuring/quantiles';
import { isRoute } from '../routes/road-of';
import type { Template } from '../template';
import { dimensionOf } from '../template-points';
import { courseOf } from './course';
import { costPerBin, type Estimate, estimateOf } from './estimate';
import { Track } from './track';
import { TripFollower } from './trip-follower';
import { longestOf, overdue, warningOf } from './warnings';

export interface Following {
  /** Of the template that it is most like so far. */
  index: number;
  /** From 0 to 1. */
  progress: number;
  /** The index of the template's phase that it is in. */
  phase: number;
  /** Null without times. */
  secondsLeft: number | null;
  /** It is unlike the start of every template. */
  anomalous: boolean;
  reasons: string[];
  /** The same, one for each reason, as data. */
  deviations: Deviation[];
}

export type FollowSettings = Pick<MatchSettings, 'sensitivity'> & { readonly unit?: string };

/** A programme's track, with the reading that it is holding. */
interface Lane {
  readonly track: Track;
  readonly held: Float64Array;
  readonly longest: number;
  /** The first state that the programme does not know. */
  stranger?: Point;
  /** Worked out when the track had `examinedAt` bins. */
  warning?: () => Finding;
  examinedAt: number;
}

/** Follows one sequence while it runs. Time and memory are bounded, however long it does. */
export class Follower {
  private lanes: Lane[] = [];
  /** Until the first reading. From then on the lanes have all that is needed, in less memory. */
  private templates: readonly Template[];
  private readonly dimension: number;
  private readonly takesStates: boolean;
  private readonly trip?: TripFollower;
  private start?: number;
  private seconds = 0;
  private samples = 0;
  /** The last estimate, which holds until a bin closes or a programme is outlasted. */
  private known?: { key: number; estimate: Estimate; warning?: Finding };

  constructor(
    templates: readonly Template[],
    private readonly settings: FollowSettings,
  ) {
    if (templates.length === 0) throw new InputError('The list of templates is empty.');
    this.templates = templates;
    this.dimension = dimensionOf(templates[0]);
    this.takesStates = templates.every(({ options: { metric } }) => metric === 'discrete' || metric === 'custom');
    if (templates.some((template) => dimensionOf(template) !== this.dimension))
      throw new InputError('The templates differ in dimension.');
    if (templates.every(isRoute)) this.trip = new TripFollower(templates, settings.sensitivity);
  }

  /** One reading, with its time in epoch milliseconds. It holds until the next. A bad one throws, and changes nothing. */
  add(values: readonly State[], time: number | undefined): void {
    this.assertUsable(values);
    if (this.trip) return this.trip.add(values as readonly number[], time);
    if (this.samples === 0) {
      this.start = time;
      this.lanes = this.lanesFor(time !== undefined);
      this.templates = [];
    }
    if (time !== undefined && this.start !== undefined)
      this.seconds = Math.max(this.seconds, (time - this.start) / 1000);
    this.samples++;
    for (const lane of this.lanes) {
      const { track, held } = lane;
      if (track.course.byTime) track.hold(held, 0, this.seconds);
      take(lane, values);
      if (!track.course.byTime) track.hold(held, 0, this.samples);
    }
  }

  current(): Following {
    if (this.trip) return this.trip.current();
    const lanes = this.samples > 0 ? this.lanes : this.lanesFor(true);
    const isOutlasted = ({ track, longest }: Lane): boolean => this.elapsedIn(track) + track.course.hold > longest;
    const key = lanes.reduce(
      (total, lane) => total + lane.track.count + Number(isOutlasted(lane)),
      Math.min(this.samples, 1),
    );
    if (this.known?.key !== key || lanes.some(({ track }) => !track.course.lens))
      this.known = { key, ...withScratch(() => this.assessed(lanes, isOutlasted)) };
    const { estimate, warning } = this.known;
    const { track, phase, end } = estimate;
    const { template, byTime, lens } = track.course;
    const index = lanes.findIndex((lane) => lane.track === track);
    const elapsed = this.elapsedIn(track);
    const late = isOutlasted(lanes[index]) ? overdue(track.course, elapsed) : undefined;
    const findings = (
      lanes.every(isOutlasted) ? [late, warning] : [warning ?? (late && { ...late, about: 'outlasted' as const })]
    ).filter((finding) => !!finding);
    const left = Math.max(end - elapsed, 0);
    const { sensitivity, unit } = this.settings;
    const telling = { template, byTime, unit, states: lens?.states, stranger: lanes[index].stranger };
    return {
      index,
      progress: elapsed > 0 ? elapsed / (elapsed + left) : 0,
      phase,
      secondsLeft: byTime ? left : null,
      anomalous: findings.length > 0,
      reasons: findings.map((finding) => reasonFor(finding, telling)),
      deviations: findings.map((finding) => ({
        ...deviationOf(finding, template, sensitivity),
        phase,
        ...this.timesOf(finding, track),
      })),
    };
  }

  private lanesFor(hasTimes: boolean): Lane[] {
    return this.templates.map((template) => {
      const course = withScratch(() => courseOf(template, hasTimes));
      const longest = longestOf(course, this.settings.sensitivity);
      return {
        track: new Track(course, longest),
        held: new Float64Array(course.lens?.width ?? 0),
        longest,
        examinedAt: 0,
      };
    });
  }

  private elapsedIn({ course }: Track): number {
    return course.byTime ? this.seconds : this.samples;
  }

  /** Goes by the programmes that find nothing wrong. If there is none, it tells what the nearest one finds. */
  private assessed(
    lanes: readonly Lane[],
    isOutlasted: (lane: Lane) => boolean,
  ): { estimate: Estimate; warning?: Finding } {
    for (const lane of lanes) {
      if (lane.examinedAt !== lane.track.count)
        lane.warning = warningOf(lane.track, ANOMALOUS_SCORE / this.settings.sensitivity);
      lane.examinedAt = lane.track.count;
    }
    const content = lanes.filter((lane) => !lane.warning && !isOutlasted(lane)).map(({ track }) => track);
    const elapsedIn = (track: Track): number => this.elapsedIn(track);
    if (content.length > 0) return { estimate: estimateOf(content, elapsedIn) };
    const nearest = leastBy(lanes, ({ track }) => costPerBin(track));
    return { estimate: estimateOf([nearest.track], elapsedIn), warning: nearest.warning?.() };
  }

  private timesOf({ span }: Finding, { course }: Track): Pick<Deviation, 'from' | 'to'> {
    if (this.start === undefined || !course.byTime) return {};
    const [from, to] = span ?? [0, this.seconds];
    return { from: Math.round(this.start + 1000 * from), to: Math.round(this.start + 1000 * to) };
  }

  private assertUsable(values: readonly State[]): void {
    if (values.length !== this.dimension)
      throw new InputError(
        `The reading has dimension ${values.length}, but the templates have dimension ${this.dimension}.`,
      );
    for (const value of values) {
      if (Number.isFinite(value)) continue;
      if (typeof value !== 'string' || !this.takesStates)
        throw new InputError(`The templates were learned from numbers, but the reading is ${describeValue(value)}.`);
    }
  }
}

function take(lane: Lane, values: readonly State[]): void {
  const { held } = lane;
  const { lens } = lane.track.course;
  if (!lens?.states) {
    for (let channel = 0; channel < held.length; channel++) held[channel] = values[channel] as number;
    return;
  }
  const point = values.length === 1 ? values[0] : [...values];
  const channel = lens.channelOfState(point);
  held.fill(0)[channel] = 1;
  if (channel === lens.states.length) lane.stranger ??= point;
}

/** Where a follower stands after all of a sequence's readings. */
export function followSequence(
  sequence: Sequence,
  templates: readonly Template[],
  settings: FollowSettings,
): Following {
  const follower = new Follower(templates, settings);
  for (let at = 0; at < lengthOf(sequence); at++) {
    const point = pointAt(sequence, at);
    follower.add(Array.isArray(point) ? point : [point], sequence.times?.[at]);
  }
  return follower.current();
}
