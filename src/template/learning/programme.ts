import { floatsFrom } from '../../base/scratch';
import { average } from '../../base/sum';
import { pairOf, warpingCost } from '../../kernel';
import { place } from '../../sequence/place';
import type { Points } from '../../sequence/sequence';
import { usualCosts } from '../following/usual-costs';
import { distanceToNearest, phaseFindings, wholeFindings } from '../judging/by-norms';
import { ANOMALOUS_SCORE } from '../judging/finding';
import type { Lens } from '../measuring/lens';
import { layoutOfPhases, modelOf } from '../measuring/model';
import { outlineOf, type Stretch, stretchesOf } from '../measuring/outline';
import { spreadOut } from '../measuring/quantiles';
import { ENOUGH_SEQUENCES, type Example, type Phase, type Template, TEMPLATE_VERSION, type Usual } from '../template';
import { centerOfTemplate } from '../template-points';
import { labelsOf } from '../units';
import { layoutOf } from './consensus';
import { type Group, medoidsOf } from './grouping';
import { type History, inOwnBins, type PastCycle } from './history';
import { normsOf } from './norms';
import { usualMean } from './usual-mean';

/** A template, and the cycles that it was learned from. */
export interface Programme {
  readonly template: Template;
  readonly kept: Group;
}

const MOST_EXAMPLES = 12;
const MOST_FOR_CONSENSUS = 24;
/** Leaving cycles out narrows the limits, which may show others as odd. */
const MOST_ROUNDS = 3;
/** Examples are stored to this many digits of their channel's size. */
const DIGITS = 5;

function usualOf(values: ArrayLike<number>): Usual {
  const mean = average(values);
  return { mean, spread: Math.sqrt(average(floatsFrom(values.length, (at) => (values[at] - mean) ** 2))) };
}

function rounded(lens: Lens, values: Float64Array): Points {
  const round = (value: number, at: number): number => {
    const digits =
      DIGITS - 1 - Math.floor(Math.log10(lens.scales[at % lens.width].size)) + Math.floor(Math.log10(Math.abs(value)));
    return digits < 0 ? 0 : Number(value.toPrecision(Math.min(digits + 1, 17)));
  };
  return lens.decoded(values.map(round));
}

/** Each cycle's stretches as shares of it. A bin that several phases have is divided among them. */
function sharesOf(stretches: readonly Stretch[], bins: number): number[] {
  const owners = new Float64Array(bins);
  for (const { from, to } of stretches) for (let bin = from; bin < to; bin++) owners[bin]++;
  return stretches.map(
    ({ from, to }) => owners.subarray(from, to).reduce((total, count) => total + 1 / count, 0) / bins,
  );
}

function phasesOf(
  { lens, step }: History,
  group: Group,
  center: Float64Array,
  stretches: readonly Stretch[][],
): Phase[] {
  const shares = stretches.map((each) => sharesOf(each, group[0].bins.length / lens.width));
  return stretches[0].map((_, phase) => {
    const across = (measure: (cycle: PastCycle, stretch: Stretch, share: number) => number): Usual =>
      usualOf(group.map((cycle, at) => measure(cycle, stretches[at][phase], shares[at][phase])));
    const offset = ({ smooth }: PastCycle, { from, to }: Stretch): number =>
      average(floatsFrom(to - from, (bin) => lens.absolute.distance(center, phase, smooth, from + bin))) /
      (lens.states ? Math.SQRT2 : 1);
    return {
      samples: across(({ samples }, _stretch, share) => share * samples),
      seconds: step === null ? null : across(({ seconds }, _stretch, share) => share * (seconds ?? 0)),
      level: lens.states ? [] : lens.scales.map((_scale, channel) => across((_cycle, { level }) => level[channel])),
      deviation: across(offset),
    };
  });
}

function distancesTo(points: Points, { options: { power, metric } }: History, group: Group): number[] {
  const all = [centerOfTemplate({ points }), ...group.map(({ sequence }) => sequence)];
  const { space, series } = place(all, { power, metric: metric === 'custom' ? undefined : metric, normalize: 'none' });
  return series.slice(1).map((each) => space.root(warpingCost(pairOf(space, series[0], each))));
}

/** A programme as learned from all of a group, with the cycles that lie outside its limits all the same. */
interface Draft {
  readonly odd: Group;
  readonly finished: () => Programme;
}

function draftOf(history: History, group: Group): Draft {
  const { lens, step, options, settings } = history;
  const picked = medoidsOf(history, group, MOST_EXAMPLES);
  const agreed = layoutOf(lens, spreadOut(group, MOST_FOR_CONSENSUS), picked[0], settings.maxLength);
  const found = group.map((cycle) => stretchesOf(lens, agreed, cycle));
  const points = lens.decoded(usualMean(history, group, found));
  const phases = phasesOf(history, group, lens.encoded(centerOfTemplate({ points })), found);
  // Once more, in just the way that later cycles will be measured.
  const layout = layoutOfPhases(lens, { points, phases }, group[0].bins.length / lens.width);
  const stretches = group.map((cycle) => stretchesOf(lens, layout, cycle));
  const examples = picked.map(({ bins, samples, seconds, trusted }): Example => ({
    points: rounded(lens, bins),
    samples,
    seconds,
    ...(trusted && { trusted }),
  }));
  const outlines = examples.map((example) =>
    outlineOf(lens, lens.encoded(centerOfTemplate(example)), example.samples, example.seconds),
  );
  const distances = group.map((cycle) =>
    group.length > 1
      ? distanceToNearest({ lens, examples: outlines.filter((_, at) => picked[at] !== cycle) }, cycle)
      : 0,
  );
  const norms = normsOf(history, group, { distances, stretches, center: layout.features });
  // One fewer would put the template back to learning, where it would let a near miss pass anyway.
  const limit = (group.length === ENOUGH_SEQUENCES ? 2 : 1) * ANOMALOUS_SCORE;
  const odd = group.filter((cycle, at) => {
    const findings = [...wholeFindings(norms, cycle, distances[at]), ...phaseFindings(norms, cycle, stretches[at])];
    return !cycle.trusted && findings.some(({ score }) => score > limit);
  });

  function finished(): Programme {
    const { fields, unit } = group[0].sequence;
    const template: Template = {
      version: TEMPLATE_VERSION,
      points,
      phases,
      samples: usualOf(group.map(({ samples }) => samples)),
      seconds: step === null ? null : usualOf(group.map(({ seconds }) => seconds ?? 0)),
      distance: usualOf(distancesTo(points, history, group)),
      count: group.length,
      options: { ...options },
      ...labelsOf(fields, settings.unit ?? unit),
      learning: group.length < ENOUGH_SEQUENCES,
      norms,
      examples,
    };

    norms.following = usualCosts(modelOf(template), group, picked);
    return { template, kept: group };
  }
  return { odd, finished };
}

/** Learns from a group, without the cycles that are odd by the others. More than half always stay. */
export function programmeOf(history: History, group: Group): Programme {
  let kept = inOwnBins(history, group);
  for (let round = 1; ; round++) {
    const { odd, finished } = draftOf(history, kept);
    if (odd.length === 0 || round === MOST_ROUNDS || 2 * (kept.length - odd.length) <= group.length) return finished();
    const gone = new Set(odd);
    kept = inOwnBins(
      history,
      kept.filter((cycle) => !gone.has(cycle)),
    );
  }
}
