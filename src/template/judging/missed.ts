import type { IndexRange } from '../../sequence/sequence';
import type { Phase, Template } from '../template';
import type { Finding } from './score';

interface Judged {
  readonly points: Float64Array;
  readonly dimension: number;
  readonly times?: Float64Array;
}

/** The points at which a phase usually is, counted from the start. Undefined if the sequence ends before that. */
function usualRange(
  { phases, seconds }: Template,
  phase: number,
  { points, dimension, times }: Judged,
): IndexRange | undefined {
  const byTime = seconds && times;
  const spanOf = (part: Phase): number => ((byTime && part.seconds) || part.samples).mean;
  const start = phases.slice(0, phase).reduce((total, part) => total + spanOf(part), 0);
  const end = start + spanOf(phases[phase]);
  const positions = byTime
    ? Array.from(times, (time) => (time - times[0]) / 1000)
    : [...Array(points.length / dimension).keys()];
  const [first, last] = [positions.findIndex((at) => at >= start), positions.findLastIndex((at) => at < end)];
  return first >= 0 && first <= last ? [first, last] : undefined;
}

/**
 * Warping squeezes a phase that never happened onto whichever few samples come nearest to it. Their level misleads, so
 * this tells what the sequence did where the phase usually is, if that is at least as far off.
 */
export function retoldIfMissed(finding: Finding, template: Template, judged: Judged): Finding {
  const { unit, phase, channel, range, value, usual } = finding;
  if (unit !== 'level' || phase === undefined || channel === undefined || !range) return finding;
  const squeezed = range[1] - range[0] + 1 < template.phases[phase].samples.mean / 2;
  const expected = squeezed ? usualRange(template, phase, judged) : undefined;
  if (!expected) return finding;

  // The median, because the stretch's ends may lie in the neighbouring phases.
  const [first, last] = expected;
  const levels = Float64Array.from(
    { length: last - first + 1 },
    (_, at) => judged.points[(first + at) * judged.dimension + channel],
  );
  const level = levels.sort()[levels.length >> 1];
  return Math.abs(level - usual) >= Math.abs(value - usual) ? { ...finding, value: level, range: expected } : finding;
}
