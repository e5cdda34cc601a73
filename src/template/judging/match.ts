import { finiteCost, InputError, OptionError } from '../../base/errors';
import { integers } from '../../base/scratch';
import { type Pair, pairOf, traceWarping, warpingCost } from '../../kernel';
import type { MatchSettings } from '../../options/algorithm-settings';
import { normalized } from '../../sequence/normalize';
import { place } from '../../sequence/place';
import { type IndexRange, type ReadCount, secondsOf, type Sequence } from '../../sequence/sequence';
import { assertComparable, assertUsable } from '../../sequence/usable';
import { Profile } from '../phase-profile';
import type { Template } from '../template';
import { centerOfTemplate } from '../template-points';
import { retoldIfMissed } from './missed';
import { reasonFor } from './reasons';
import { type Deviation, findingsOf } from './score';

export interface Match extends ReadCount {
  /** Of the nearest template. */
  index: number;
  distance: number;
  /** The largest deviation, in spreads, times the sensitivity. */
  score: number;
  anomalous: boolean;
  /** Why it is anomalous, in plain words, the strongest reason first. */
  reasons: string[];
  /** The same, one for each reason, as data. */
  deviations: Deviation[];
  /** For each phase of the template, the sequence's points in it. */
  ranges: IndexRange[];
}

/** Above this score a sequence is anomalous. */
export const ANOMALOUS_SCORE = 5;
const MOST_REASONS = 5;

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
  const scaled = normalize === 'none' ? sequence : { ...sequence, values: normalized(sequence, normalize) };
  const { space, series } = place([center, scaled], { power, metric, normalize: 'none' });
  return pairOf(space, series[0], series[1], settings.band);
}

function nearestOf(pairs: readonly Pair[]): number {
  let [nearest, least] = [0, Infinity];
  for (let index = 0; index < pairs.length && pairs.length > 1; index++) {
    const { space } = pairs[index];
    const distance = space.root(warpingCost(pairs[index], space.raise(least)));
    if (distance < least) [nearest, least] = [index, distance];
  }
  return nearest;
}

/** Finds the nearest template, and judges the sequence by it, phase by phase. */
export function matchSequence(sequence: Sequence, templates: readonly Template[], settings: MatchSettings): Match {
  if (templates.length === 0) throw new InputError('The list of templates is empty.');
  const pairs = templates.map((template) => pairWith(template, sequence, settings));
  const index = nearestOf(pairs);
  const template = templates[index];
  const { space, rows: center, columns: points } = pairs[index];
  const { times } = sequence;

  const warping = integers(2 * template.phases.length);
  const distance = space.root(finiteCost(traceWarping(pairs[index], warping)));
  const profile = new Profile(space, center).measure({ points, times, ranges: warping });
  const measured = {
    space,
    center,
    profile,
    distance,
    samples: space.lengthOf(points),
    seconds: times && secondsOf(times),
  };
  const findings = findingsOf(template, measured).sort((a, b) => b.score - a.score);
  const ranges = template.phases.map((_, phase): IndexRange => [warping[2 * phase], warping[2 * phase + 1]]);
  const faults = findings
    .slice(0, MOST_REASONS)
    .filter(({ score }) => score * settings.sensitivity > ANOMALOUS_SCORE)
    .map((fault) => (fault.phase === undefined ? fault : { ...fault, range: [...ranges[fault.phase]] as IndexRange }))
    .map((fault) => retoldIfMissed(fault, template, { points, dimension: space.dimension, times }));

  return {
    index,
    distance,
    score: findings[0].score * settings.sensitivity,
    anomalous: faults.length > 0,
    reasons: faults.map((fault) => reasonFor(fault, template)),
    deviations: faults.map(({ kind, score, phase, range }) => ({
      kind,
      score: score * settings.sensitivity,
      ...(phase !== undefined && { phase, range }),
    })),
    ranges,
    dropped: sequence.dropped ?? 0,
  };
}
