import type { Road } from '../road';
import type { Fix } from '../trips/fix-filter';
import { type RouteVerdict, verdictOf } from './route-verdict';
import { Tracker } from './tracker';

/** Routes whose costs differ by less than so many scales, and this share of the way travelled, fit equally well. */
const TIE = { scales: 2, share: 0.02 };

export interface Leader extends RouteVerdict {
  readonly index: number;
  readonly tracker: Tracker;
}

/** Holds a trip against several routes at once. */
export class Contest {
  readonly trackers: readonly Tracker[];
  private readonly scale: number;

  constructor(roads: readonly Road[], sensitivity: number) {
    this.scale = roads.reduce((least, { limit }) => Math.min(least, limit), Infinity);
    this.trackers = roads.map((road) => new Tracker(road, this.scale, sensitivity));
  }

  add(fix: Fix): void {
    for (const tracker of this.trackers) tracker.add(fix);
  }

  /** On a stretch that routes share, the earlier in the list; at a fork, the one that the trip has not left. */
  leader(): Leader {
    const { trackers, scale } = this;
    const tie = TIE.scales * scale + TIE.share * trackers[0].travelled;
    const rankOf = ({ tracker, index }: Leader): number => tracker.cost + (tie * index) / trackers.length;
    const ranked = trackers
      .map((tracker, index) => ({ index, tracker, ...verdictOf(tracker) }))
      .sort((a, b) => rankOf(a) - rankOf(b));
    const [first] = ranked;
    return ranked.find(({ excess, tracker }) => excess <= 1 && tracker.misfit <= first.tracker.cost + tie) ?? first;
  }
}
