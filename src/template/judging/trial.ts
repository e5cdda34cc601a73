import { finiteCost, OptionError } from '../../base/errors';
import { integers } from '../../base/scratch';
import { type Pair, pairOf, traceWarping, warpingCost } from '../../kernel';
import type { MatchSettings } from '../../options/algorithm-settings';
import { place } from '../../sequence/place';
import { type IndexRange, lengthOf, secondsOf, type Sequence } from '../../sequence/sequence';
import { assertComparable, assertUsable } from '../../sequence/usable';
import { cycleFor, type Model, modelOf, normalizedAs } from '../measuring/model';
import { type Cycle, stretchesOf } from '../measuring/outline';
import { readingAt, type Signal, signalOf } from '../measuring/signal';
import { Profile } from '../phase-profile';
import type { Template } from '../template';
import { centerOfTemplate, hasOutlines } from '../template-points';
import { distanceToNearest, phaseFindings, wholeFindings } from './by-norms';
import { findingsOf } from './by-phases';
import { type Finding, strongestFirst } from './finding';

/** A sequence, held against one template. */
export interface Trial {
  readonly template: Template;
  /** The template's points and the sequence. */
  readonly pair: Pair;
  /** The strongest first. */
  readonly findings: Finding[];
  readonly ranges: IndexRange[];
  /** What the findings' spans are positions in. */
  readonly signal: Signal;
  readonly byTime: boolean;
  /** To the nearest example, or else to the template's points, for each step and in the readings' own units. */
  readonly nearness: number;
  /** Absent for what has no outlines. */
  readonly outlined: () => { model: Model; cycle: Cycle } | undefined;
}

/** The template and the sequence, in the space that the template was learned in. */
function pairWith(template: Template, sequence: Sequence, settings: MatchSettings): Pair {
  const { power, normalize } = template.options;
  let metric: MatchSettings['metric'] = settings.metric;
  if (template.options.metric !== 'custom') metric = template.options.metric;
  else if (typeof metric !== 'function') {
    throw new OptionError(
      'The template was learned with a function as its metric. Pass that function as metric again.',
    );
  }
  const center = centerOfTemplate(template);
  assertComparable(sequence, center);
  assertUsable(sequence, { power, metric, normalize });
  const { space, series } = place([center, normalizedAs(normalize, sequence)], { power, metric, normalize: 'none' });
  return pairOf(space, series[0], series[1], settings.band);
}

function outlinedBy(template: Template, sequence: Sequence): { model: Model; cycle: Cycle } {
  const model = modelOf(template);
  return { model, cycle: cycleFor(model, sequence) };
}

function byPhases(template: Template, sequence: Sequence, pair: Pair): Trial {
  const { space, rows: center, columns: points } = pair;
  const { times } = sequence;
  const warping = integers(2 * template.phases.length);
  const cost = finiteCost(traceWarping(pair, warping));
  const profile = new Profile(space, center).measure({ points, times, ranges: warping });
  const samples = lengthOf(sequence);
  const measured = { space, center, profile, distance: space.root(cost), samples, seconds: times && secondsOf(times) };
  const ranges = template.phases.map((_, phase): IndexRange => [warping[2 * phase], warping[2 * phase + 1]]);
  const byTime = !!times && !!template.seconds?.mean;
  const signal = byTime ? signalOf(points, space.dimension, times, 0) : signalOf(points, space.dimension);
  const findings = findingsOf(template, measured).map((finding): Finding => {
    if (finding.phase === undefined) return finding;
    const [first, last] = ranges[finding.phase];
    return { ...finding, span: [signal.starts[first], signal.starts[last + 1]] };
  });
  return {
    template,
    pair,
    findings: strongestFirst(findings),
    ranges,
    signal,
    byTime,
    nearness: space.root(cost / samples),
    outlined: () => (hasOutlines(template.options.metric) ? outlinedBy(template, sequence) : undefined),
  };
}

/** The readings that hold during a span. */
export function rangeOf(signal: Signal, from: number, to: number): IndexRange {
  const first = readingAt(signal, from);
  const last = readingAt(signal, to);
  return [first, last > first && signal.starts[last] >= to && to < signal.length ? last - 1 : last];
}

export function trialOf(template: Template, sequence: Sequence, settings: MatchSettings): Trial {
  const pair = pairWith(template, sequence, settings);
  const { norms } = template;
  if (!norms) return byPhases(template, sequence, pair);
  const { model, cycle } = outlinedBy(template, sequence);
  const { lens, bins, examples } = model;
  const { signal } = cycle;
  const stretches = stretchesOf(lens, model.layout, cycle);
  const ranges = stretches.map(({ from, to }) =>
    rangeOf(signal, (from * signal.length) / bins, (to * signal.length) / bins),
  );
  ranges[0][0] = 0;
  ranges[ranges.length - 1][1] = cycle.samples - 1;
  const costs = examples.map((example) => warpingCost(pairOf(lens.squared, cycle.bins, example.bins)));
  return {
    template,
    pair,
    findings: strongestFirst([
      ...wholeFindings(norms, cycle, distanceToNearest(model, cycle)),
      ...phaseFindings(norms, cycle, stretches),
    ]),
    ranges,
    signal,
    byTime: cycle.seconds !== null,
    nearness: Math.sqrt(Math.min(...costs) / bins),
    outlined: () => ({ model, cycle }),
  };
}
