import type { Point, Sequence, State } from '../sequence/sequence';
import type { Simplification } from '../simplify/simplify';
import type { Template } from '../template/template';

/** One vertex, and the stretch that it stands for. */
export interface Step {
  readonly values: readonly State[];
  /** Where the stretch starts and ends on the shape's axis. */
  readonly from: number;
  readonly to: number;
  readonly samples: number;
}

/** A template or a simplification, as every format sees it. */
export interface Shape {
  readonly steps: readonly Step[];
  /** Samples or seconds from the start, or epoch milliseconds. */
  readonly axis: 'samples' | 'seconds' | 'epoch';
  /** A name for each channel. */
  readonly channels: readonly string[];
  /** Tells a centre from the others of its clustering. */
  readonly cluster?: number;
}

export function channelsOf(
  point: Point,
  fields: readonly string[] | undefined,
  geographic: boolean,
): readonly string[] {
  const values = [point].flat();
  if (fields?.length === values.length) return fields;
  if (geographic) return ['latitude', 'longitude'];
  return values.length === 1 ? ['value'] : values.map((_, channel) => `value${channel + 1}`);
}

export function shapeOfTemplate({ points, phases, fields, options }: Template, cluster?: number): Shape {
  const timed = phases.every(({ seconds }) => seconds !== null);
  let to = 0;
  const steps = phases.map(({ samples, seconds }, index) => {
    const from = to;
    to += timed && seconds ? seconds.mean : samples.mean;
    return { values: [points[index]].flat(), from, to, samples: samples.mean };
  });
  const channels = channelsOf(points[0], fields, options.metric === 'haversine');
  return { steps, axis: timed ? 'seconds' : 'samples', channels, cluster };
}

export function shapeOfSimplification({ points, ranges }: Simplification, input: Sequence): Shape {
  const { times, fields, geographic = false } = input;
  const steps = ranges.map(([first, last], index) => ({
    values: [points[index]].flat(),
    from: times?.[first] ?? first,
    to: times?.[last] ?? last,
    samples: last - first + 1,
  }));
  return { steps, axis: times ? 'epoch' : 'samples', channels: channelsOf(points[0], fields, geographic) };
}

/** A shape on the clock, moved to a template's axis. */
export function fromItsStart(shape: Shape): Shape {
  if (shape.axis !== 'epoch') return shape;
  const seconds = (time: number): number => (time - shape.steps[0].from) / 1000;
  const steps = shape.steps.map((step) => ({ ...step, from: seconds(step.from), to: seconds(step.to) }));
  return { ...shape, steps, axis: 'seconds' };
}
