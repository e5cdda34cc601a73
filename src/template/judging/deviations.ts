// Findings as the data that users get.
import type { Sequence } from '../../sequence/sequence';
import type { Template } from '../template';
import { dimensionOf } from '../template-points';
import { type Deviation, type Finding, KINDS } from './finding';
import { rangeOf, type Trial } from './trial';

/** The phase that is usually under way at a position. */
export function phaseAt({ phases }: Template, position: number, byTime: boolean): number {
  let end = 0;
  const at = phases.findIndex((phase) => (end += ((byTime && phase.seconds) || phase.samples).mean) > position);
  return at < 0 ? phases.length - 1 : at;
}

/** What a deviation says whether or not the sequence has ended. */
export function deviationOf(finding: Finding, template: Template, sensitivity: number): Deviation {
  const { about, score, value, usual, channel } = finding;
  const hasChannels = channel !== undefined && dimensionOf(template) > 1 && template.options.metric !== 'discrete';
  return { kind: KINDS[about], score: score * sensitivity, value, usual, ...(hasChannels && { channel }) };
}

export function placeOf({ about, span, phase }: Finding, trial: Trial, { times }: Sequence): Partial<Deviation> {
  const { signal, ranges, template, byTime } = trial;
  const [from, to] = span ?? [0, signal.length];
  const range = rangeOf(signal, from, to);
  const timeOf = (position: number, index: number, all: Float64Array): number =>
    byTime ? Math.min(Math.round(all[0] + 1000 * position), all[all.length - 1]) : all[index];
  const when = times && { from: timeOf(from, range[0], times), to: timeOf(to, range[1], times) };
  // What a cut leaves out lies after the sequence's end.
  if (about === 'cut' && when && byTime) return { from: when.to, to: when.to + Math.round(1000 * (to - from)) };
  if (!span || about === 'cut') return { ...when };
  const middle = (range[0] + range[1]) / 2;
  const found =
    about === 'missing' ? phaseAt(template, (from + to) / 2, byTime) : ranges.findIndex(([, last]) => last >= middle);
  return { phase: phase ?? found, range, ...when };
}
