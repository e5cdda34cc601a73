import { assertUsable } from '../../sequence/usable';
import { tripDeviationsOf, tripReasonsOf } from '../judging/trip-deviations';
import { Contest } from '../routes/judging/contest';
import type { Road } from '../routes/road';
import { phaseBordersOf, phaseOn, roadOf } from '../routes/road-of';
import { FixFilter, isNoFix } from '../routes/trips/fix-filter';
import { fixAt } from '../routes/trips/trip';
import type { Template } from '../template';
import type { Following } from './follower';

/** Follows a trip along routes. A fix costs O(their vertices), however many came before. */
export class TripFollower {
  private readonly roads: readonly Road[];
  private readonly borders: number[][] = [];
  private readonly contest: Contest;
  private readonly filter: FixFilter;
  private count = 0;
  private start?: number;

  constructor(
    private readonly templates: readonly Template[],
    private readonly sensitivity: number,
  ) {
    this.roads = templates.map(roadOf);
    this.contest = new Contest(this.roads, sensitivity);
    this.filter = this.filterInto(this.contest);
  }

  add([latitude, longitude]: readonly number[], time: number | undefined): void {
    assertUsable(
      { values: Float64Array.of(latitude, longitude), dimension: 2 },
      { metric: 'haversine', power: 1, normalize: 'none' },
    );
    const index = this.count++;
    this.start ??= time;
    if (!isNoFix(latitude, longitude)) this.filter.add(fixAt(latitude, longitude, index, time));
  }

  current(): Following {
    const leader = (this.filter.opening.length > 0 ? this.provisional() : this.contest).leader();
    const { index, tracker, findings } = leader;
    const borders = (this.borders[index] ??= phaseBordersOf(tracker.road, this.templates[index].points));
    return {
      index,
      progress: tracker.progress,
      phase: phaseOn(borders, tracker.along),
      secondsLeft: this.count > 0 && this.start === undefined ? null : tracker.secondsLeft,
      anomalous: findings.length > 0,
      reasons: tripReasonsOf(leader, this.start),
      deviations: tripDeviationsOf(leader).map((deviation) =>
        deviation.kind === 'length' ? { ...deviation, kind: 'overdue' } : deviation,
      ),
    };
  }

  private filterInto(contest: Contest): FixFilter {
    const step = this.roads.reduce((most, { route }) => Math.max(most, route.step), 0);
    return new FixFilter(step, (fix) => contest.add(fix));
  }

  /** The filter holds the first few fixes back. Until it lets them go, they are judged as a trip that has ended. */
  private provisional(): Contest {
    const contest = new Contest(this.roads, this.sensitivity);
    const filter = this.filterInto(contest);
    for (const fix of this.filter.opening) filter.add(fix);
    filter.end();
    return contest;
  }
}
