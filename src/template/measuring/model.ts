import { sum } from '../../base/sum';
import { normalized } from '../../sequence/normalize';
import { type Point, type Sequence } from '../../sequence/sequence';
import type { Norms, Scale, Template } from '../template';
import { centerOfTemplate } from '../template-points';
import { keyOfState, Lens } from './lens';
import { type Cycle, cycleOf, type Layout, MOST_BINS, type Outline, outlineOf } from './outline';
import { clamp } from './quantiles';
import { binned } from './signal';

/** A template, ready to measure by. Its arrays may be scratch, so it must not outlive the call that made it. */
export interface Model {
  readonly template: Template;
  readonly lens: Lens;
  readonly step: number | null;
  readonly bins: number;
  readonly layout: Layout;
  readonly examples: readonly Outline[];
}

export const STATE_SCALE: Scale = { origin: 0, size: 1 };

/** A channel that lies between `low` and `high`, and whose changes are to be seen against `size` at least. */
export function scaleBetween(low: number, high: number, size: number = Infinity): Scale {
  const seen = Math.max(high - low, Math.min(size, Math.max(high, -low))) || 1;
  const restsAtZero = high > 0 && seen > high / 2 && low > -high / 20;
  return restsAtZero ? { origin: 0, size: high } : { origin: high - seen, size: seen };
}

export function layoutOfPhases(lens: Lens, template: Pick<Template, 'points' | 'phases'>, bins: number): Layout {
  const { phases } = template;
  const spans = phases.map(
    ({ seconds, samples }) => (phases.some((phase) => phase.seconds?.mean) && seconds ? seconds : samples).mean,
  );
  const levels = lens.states
    ? lens.encoded(centerOfTemplate(template))
    : Float64Array.from(phases.flatMap(({ level }) => level.map(({ mean }) => mean)));
  const whole = sum(spans);
  return {
    features: lens.features(levels),
    bins: spans.map((span) => Math.max(Math.round(bins * (span / whole)) || 1, 1)),
  };
}

function lensOfPoints({ points, options, phases }: Template): Lens {
  if (options.metric === 'discrete') {
    const states = [...new Map(points.map((point): [string, Point] => [keyOfState(point), point])).values()];
    return new Lens({ states, scales: [...states, null].map(() => STATE_SCALE) });
  }
  const scales = phases[0].level.map((_, channel) => {
    const levels = Float64Array.from(phases, ({ level }) => level[channel].mean).sort();
    return scaleBetween(levels[0], levels[levels.length - 1]);
  });
  return new Lens({ scales });
}

/** For a template without examples: each point, held for its phase's usual time. */
function modelOfPhases(template: Template): Model {
  const { phases, samples, seconds } = template;
  const lens = lensOfPoints(template);
  const values = lens.encoded(centerOfTemplate(template));
  const step = seconds?.mean ? seconds.mean / Math.max(samples.mean - 1, 1) : null;
  const spans = phases.map((phase) => ((step && phase.seconds) || phase.samples).mean);
  const starts = new Float64Array(spans.length + 1);
  spans.forEach((span, at) => (starts[at + 1] = starts[at] + span));
  const bins = clamp(Math.round(samples.mean), 1, MOST_BINS);
  const outline = binned({ values, width: lens.width, starts, length: sum(spans) || 1 }, bins);
  const example = outlineOf(lens, outline, Math.max(samples.mean, 1), step && seconds && seconds.mean);
  return { template, lens, step, bins, layout: layoutOfPhases(lens, template, bins), examples: [example] };
}

/** Only for a template that `hasOutlines`. */
export function modelOf(template: Template): Model {
  const { norms, examples } = template;
  if (!norms || !examples) return modelOfPhases(template);
  const lens = new Lens(norms);
  return {
    template,
    lens,
    step: norms.step,
    bins: examples[0].points.length,
    layout: layoutOfPhases(lens, template, examples[0].points.length),
    examples: examples.map((example) =>
      outlineOf(lens, lens.encoded(centerOfTemplate(example)), example.samples, example.seconds),
    ),
  };
}

export function normalizedAs(normalize: Template['options']['normalize'], sequence: Sequence): Sequence {
  return normalize === 'none' ? sequence : { ...sequence, values: normalized(sequence, normalize) };
}

export function cycleFor({ template, lens, step, bins }: Model, sequence: Sequence): Cycle {
  return cycleOf(lens, normalizedAs(template.options.normalize, sequence), step, bins);
}

/** How long an outline's signal is, in seconds if `byTime`, and otherwise in samples. */
export function extentOf({ step }: Pick<Model, 'step'>, { seconds, samples }: Outline, byTime: boolean): number {
  return byTime ? (seconds ?? 0) + (step ?? 0) : samples;
}

export function extentByNorms({ seconds, step, samples }: Norms, byTime: boolean): number {
  return byTime ? (seconds?.median ?? 0) + (step ?? 0) : samples.median;
}

export function usualExtent(model: Model, byTime: boolean): number {
  const { norms } = model.template;
  return norms ? extentByNorms(norms, byTime) : extentOf(model, model.examples[0], byTime);
}
