import { shapeOfTemplate } from '../../../../src/output/shape';
import type { Phase, Template } from '../../../../src/template/template';
import type { PlotBuilder } from './plot-builder';
import { bandOfExamples } from './usual-band';

/** How far around a phase's vertex the sequences usually lie, in one channel. */
function spreadOf({ level, deviation }: Phase, channel: number): number {
  // The deviation is taken over all channels at once, so it only speaks for a channel that is alone.
  return 2 * (level.at(channel)?.spread ?? 0) + (level.length === 1 ? deviation.mean : 0);
}

/** Each phase takes its usual time, so that one which was cut short or left out shows as such. */
export function addTemplate(builder: PlotBuilder, template: Template, cluster?: number, currentPhase?: number): void {
  const { axis, channel } = builder;
  const { route } = template;
  if (route)
    return builder.addRoute(route.line, route.limits.toSorted((a, b) => a - b)[route.limits.length >> 1], cluster);

  const phases = template.phases.map((phase) => (axis === 'seconds' ? phase : { ...phase, seconds: null }));
  const band = axis === 'route' ? undefined : bandOfExamples(template, channel, axis === 'seconds');
  const spreads = band ? undefined : phases.map((phase) => spreadOf(phase, channel));
  // A sample is drawn at its index, which is the middle of the room that it takes in a phase.
  const shift = axis === 'samples' ? 0.5 : 0;
  const { steps } = shapeOfTemplate({ ...template, phases });
  const shifted = steps.map((step) => ({ ...step, from: step.from - shift, to: step.to - shift }));
  builder.addSteps(shifted, { cluster, spreads });
  if (band) builder.addBand({ ...band, x: band.x.map((x) => x - shift) }, cluster);
  if (axis === 'route') return;
  builder.addPhases(
    shifted.map(({ from, to }, at) => ({ number: at + 1, from, to, ...(at === currentPhase && { current: true }) })),
  );
}
