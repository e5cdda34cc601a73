// How unusual a sequence is by a template's norms. Their spreads have their floors in them already.
import { extentByNorms, type Model } from '../measuring/model';
import type { Cycle, Outline, Stretch } from '../measuring/outline';
import type { Norm, Norms } from '../template';
import { type Finding, scoreOf, type Span } from './finding';

/** The level of fewer bins than this hangs on the edges. */
export const LEAST_BINS_FOR_LEVEL = 3;

function against(value: number, { median, spread }: Norm): Pick<Finding, 'value' | 'usual' | 'score'> {
  return { value, usual: median, score: scoreOf(Math.abs(value - median), spread) };
}

export function distanceToNearest({ lens, examples }: Pick<Model, 'lens' | 'examples'>, { features }: Outline): number {
  return Math.min(...examples.map((example) => lens.distance(features, example.features)));
}

/** The measures that need no phases. `shape` is the distance to the nearest example. */
export function wholeFindings(norms: Norms, cycle: Cycle, shape: number): Finding[] {
  const { median, spread } = (cycle.seconds !== null && norms.seconds) || norms.samples;
  const hold = cycle.seconds === null ? 0 : (norms.step ?? 0);
  const value = cycle.seconds ?? cycle.samples;
  const score = scoreOf(Math.abs(Math.log((value + hold) / (median + hold))), spread);
  const levels = (about: 'top' | 'average'): Finding[] =>
    norms[about].map((norm, channel) => ({ about, channel, ...against(cycle[about][channel], norm) }));
  return [
    { about: 'length', value, usual: median, score },
    ...levels('top'),
    ...levels('average'),
    { about: 'shape', ...against(Math.max(shape, norms.shape.median), norms.shape) },
  ];
}

export function phaseFindings(norms: Norms, cycle: Cycle, stretches: readonly Stretch[]): Finding[] {
  const size = cycle.signal.length / stretches[stretches.length - 1].to;
  const whole = extentByNorms(norms, cycle.seconds !== null);
  return stretches.flatMap(({ from, to, level }, phase) => {
    const usual = norms.phases[phase];
    const span: Span = [from * size, to * size];
    const findings = (to - from < LEAST_BINS_FOR_LEVEL ? [] : usual.level).map((norm, channel): Finding => ({
      about: 'level',
      phase,
      span,
      channel,
      ...against(level[channel], norm),
    }));
    if (!usual.length) return findings;
    const length = { median: usual.length.median * whole, spread: usual.length.spread * whole };
    return [...findings, { about: 'duration', phase, span, ...against((to - from) * size, length) }];
  });
}
