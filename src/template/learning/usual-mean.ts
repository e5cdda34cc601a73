// The length-restricted mean of a programme's outlines, with no more phases than a person would draw.
import { Random } from '../../base/random';
import { floats, floatsFrom } from '../../base/scratch';
import { sum } from '../../base/sum';
import { type Dataset, type Fit, withDataset } from '../../fit/dataset';
import type { Problem } from '../../fit/problem';
import { descend, recentered } from '../../search/mean/descend';
import { searchMean } from '../../search/mean/search-mean';
import { Space } from '../../sequence/space';
import { median } from '../measuring/quantiles';
import type { Group } from './grouping';
import type { History } from './history';

/** Neighbours are one phase if their features are this near, or nearly so and their points overlap. */
const SAME = { always: 0.02, ifOverlapping: 0.08, deviations: 2.5 };
/** A phase that most cycles pass within this share of their bins is flicker, or the slope between two others. */
const BRIEF_SHARE = 0.02;
const SETTLING_STEPS = 2;

/** For each vertex, how many bins it usually has, and how far they lie from it. */
function sectionsOf(
  { space, series }: Dataset,
  { center, ranges, masses }: Fit,
): { bins: number; deviation: number }[] {
  return Array.from(masses, (_, vertex) => {
    const sections = series.map((points, at) => {
      const [first, last] = ranges.subarray(2 * (at * masses.length + vertex));
      const gaps = floatsFrom(last - first + 1, (offset) => space.distance(center, vertex, points, first + offset));
      return { bins: gaps.length, deviation: sum(gaps) / gaps.length };
    });
    return {
      bins: median(sections.map(({ bins }) => bins)),
      deviation: median(sections.map(({ deviation }) => deviation)),
    };
  });
}

/** The vertex that is least a phase of its own, if any is none. */
function needless(data: Dataset, fit: Fit): number | undefined {
  const { space, series } = data;
  const sections = sectionsOf(data, fit);
  const brief = BRIEF_SHARE * space.lengthOf(series[0]);
  let [found, least] = [undefined as number | undefined, 1];
  sections.forEach(({ bins, deviation }, vertex) => {
    const merits = [bins / brief];
    for (const other of [vertex - 1, vertex + 1].filter((at) => sections[at]?.bins >= bins)) {
      const blur = Math.min(SAME.deviations * (deviation + sections[other].deviation), SAME.ifOverlapping);
      merits.push(space.distance(fit.center, vertex, fit.center, other) / Math.max(SAME.always, blur));
    }
    if (Math.min(...merits) < least) [found, least] = [vertex, Math.min(...merits)];
  });
  return sections.length > 1 ? found : undefined;
}

function pruned(data: Dataset, start: Fit): Fit {
  let fit = start;
  for (let vertex = needless(data, fit); vertex !== undefined; vertex = needless(data, fit)) {
    const others = [...fit.masses.keys()].filter((other) => other !== vertex);
    fit = data.fit(recentered(data, data.fit(data.space.pick(fit.center, others))));
  }
  return fit;
}

/** The average of each vertex's bins, in the readings' own units. */
function sectionAverages({ ranges, masses }: Fit, { series, weights, space: { dimension } }: Problem): Float64Array {
  const center = floats(masses.length * dimension);
  series.forEach((points, at) => {
    masses.forEach((mass, vertex) => {
      const [first, last] = ranges.subarray(2 * (at * masses.length + vertex));
      for (let value = first * dimension; value < (last + 1) * dimension; value++)
        center[vertex * dimension + (value % dimension)] += (weights[at] * points[value]) / mass;
    });
  });
  return center;
}

/**
 * The phases are sought among features, where a rinse counts beside a heater. The vertices then settle on the outlines
 * themselves, by the user's metric and power.
 */
export function usualMean({ lens, settings, options, work }: History, group: Group): Float64Array {
  const { width, squared } = lens;
  const shared = {
    weights: floatsFrom(group.length, (at) => settings.weights?.[group[at].index] ?? 1),
    exponent: 1,
    maxLength: Math.min(settings.maxLength, group[0].bins.length / width),
    work,
  };
  const ofFeatures = { ...shared, space: squared, series: group.map(({ features }) => features) };
  const fit = withDataset(ofFeatures, (data) => pruned(data, searchMean(data, new Random(settings.seed))));
  const metric = options.metric === 'manhattan' || options.metric === 'chebyshev' ? options.metric : 'euclidean';
  const problem = {
    ...shared,
    space: new Space(metric, width, options.power),
    series: group.map(({ smooth }) => smooth),
  };
  const center = sectionAverages(fit, problem);
  // With several channels, the one with the largest numbers would undo the phases of the others.
  if (width > 1) return center;
  return withDataset(problem, (data) => descend(data, data.fit(center), SETTLING_STEPS).center, fit.masses.length);
}
