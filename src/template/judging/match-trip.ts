import { finiteCost, InputError } from '../../base/errors';
import { warpingCost } from '../../kernel';
import type { MatchSettings } from '../../options/algorithm-settings';
import { type IndexRange, lengthOf, type Sequence } from '../../sequence/sequence';
import { assertComparable, assertUsable } from '../../sequence/usable';
import { Contest } from '../routes/judging/contest';
import { isRoute, phaseBordersOf, phaseOn, roadOf } from '../routes/road-of';
import type { Fix } from '../routes/trips/fix-filter';
import { goodFixesOf, NO_FIX } from '../routes/trips/trip';
import type { Template } from '../template';
import { centerOfTemplate } from '../template-points';
import type { Match } from './match';
import { trialOf } from './trial';
import { tripDeviationsOf, tripReasonsOf, tripScoreOf } from './trip-deviations';

/** Among templates of several kinds, only fields named like latitude and longitude make a sequence a trip. */
export function isTrip({ geographic }: Sequence, templates: readonly Template[]): boolean {
  return geographic ? templates.some(isRoute) : templates.every(isRoute);
}

/** As in a warping, a phase that the trip has no fix in shares the nearest one. */
function rangesOf(
  fixes: readonly Fix[],
  alongs: readonly number[],
  borders: readonly number[],
  count: number,
): IndexRange[] {
  const starts = borders.map(() => count);
  // Backwards, since where a trip was thought to be is surer the more of it had been seen.
  for (let at = fixes.length - 1, phase = Infinity; at >= 0; at--) {
    phase = Math.min(phase, phaseOn(borders, alongs[at]));
    starts.fill(at === 0 ? 0 : fixes[at].index, 0, phase + 1);
  }
  return starts.slice(1).map((next, phase) => {
    const first = Math.min(starts[phase], count - 1);
    return [first, Math.max(next - 1, first)];
  });
}

/** A plain mean is as near as plain warping says, as it always was. */
function byWarping(
  template: Template,
  sequence: Sequence,
  settings: MatchSettings,
): Pick<Match, 'distance' | 'ranges'> {
  const { pair, ranges } = trialOf(template, sequence, settings);
  return { distance: pair.space.root(finiteCost(warpingCost(pair))), ranges };
}

/** Picks the route that a trip is on, and tells where it left it. O(fixes × the routes' vertices). */
export function matchTrip(sequence: Sequence, templates: readonly Template[], settings: MatchSettings): Match {
  const routes = templates.filter(isRoute);
  assertComparable(sequence, centerOfTemplate(routes[0]));
  assertUsable(sequence, { ...routes[0].options, metric: 'haversine' });
  const fixes = goodFixesOf(sequence);
  if (fixes.length === 0) throw new InputError(`The trip has ${NO_FIX}.`);

  const contest = new Contest(routes.map(roadOf), settings.sensitivity);
  const alongs = routes.map((): number[] => []);
  for (const fix of fixes) {
    contest.add(fix);
    contest.trackers.forEach(({ along }, route) => alongs[route].push(along));
  }
  const leader = contest.leader();
  const { index, tracker, excess, findings, resembles } = leader;
  const template = routes[index];
  const borders = phaseBordersOf(tracker.road, template.points);
  const { distance, ranges } = template.route
    ? { distance: tracker.averageOffset, ranges: rangesOf(fixes, alongs[index], borders, lengthOf(sequence)) }
    : byWarping(template, sequence, settings);
  return {
    index: templates.indexOf(template),
    distance,
    score: tripScoreOf(excess),
    anomalous: findings.length > 0,
    resembles: findings.length > 0 && resembles,
    reasons: tripReasonsOf(leader, sequence.times?.[0]),
    deviations: tripDeviationsOf(leader),
    ranges,
    dropped: sequence.dropped ?? 0,
  };
}
