import { sum } from '../../base/sum';
import { phaseAt } from '../judging/deviations';
import { clamp, leastBy } from '../measuring/quantiles';
import type { Track } from './track';

/** Where a sequence is, and when it will end, counted from its start in its course's unit. */
export interface Estimate {
  readonly track: Track;
  readonly phase: number;
  readonly end: number;
}

/** An example's vote falls to 1/e when its cost for a bin is this much above the least: a share of it, and a little. */
const DOUBT = { share: 0.5, plus: 0.01 };

export const costPerBin = ({ costs, count }: Track): number =>
  costs.length > 0 ? Math.min(...costs) / Math.max(count, 1) : Infinity;

/** By the clock alone: the shortest programme that has not been outlasted. */
function byClock(tracks: readonly Track[], elapsedIn: (track: Track) => number): Estimate {
  const running = tracks.filter((track) => track.course.extent > elapsedIn(track));
  const track = leastBy(running.length > 0 ? running : tracks, ({ course }) => -course.template.count);
  const { template, byTime, extent, hold } = track.course;
  return { track, phase: phaseAt(template, elapsedIn(track), byTime), end: extent - hold };
}

/** The average of the ends in the middle half of the weight, which neither jumps like a median nor heeds a stray. */
function middleHalfOf(votes: readonly { weight: number; end: number }[], whole: number): number {
  let [passed, total] = [0, 0];
  for (const { weight, end } of votes.toSorted((a, b) => a.end - b.end)) {
    const before = clamp(passed, 0.25, 0.75);
    total += 2 * (clamp((passed += weight / whole), 0.25, 0.75) - before) * end;
  }
  return total;
}

/** The programme that gets most of the examples' votes, and when its examples say that it ends. */
export function estimateOf(tracks: readonly Track[], elapsedIn: (track: Track) => number): Estimate {
  const guided = tracks.filter(({ costs }) => costs.length > 0);
  if (guided.length === 0) return byClock(tracks, elapsedIn);
  // One whose first bin is still open has nothing against it, and nothing for it.
  const started = guided.filter(({ count }) => count > 0);
  const least = started.length > 0 ? Math.min(...started.map(costPerBin)) : 0;
  const ballots = guided.map((track) => {
    const { course, costs, count, positions, size } = track;
    const votes = course.guides.map((guide, at) => {
      const excess = count > 0 ? costs[at] / count - least : 0;
      const weight = (Math.exp(-excess / (DOUBT.share * least + DOUBT.plus)) * course.template.count) / costs.length;
      const end = count * size + guide.extent * (1 - (positions[at] + 1) / guide.count) - course.hold;
      return { weight, end, phase: guide.phases[Math.min(positions[at] + 1, guide.count - 1)] };
    });
    return { track, votes, weight: sum(votes.map(({ weight }) => weight)) };
  });
  const { track, votes, weight } = leastBy(ballots, (ballot) => -ballot.weight);

  return { track, phase: leastBy(votes, (vote) => -vote.weight).phase, end: middleHalfOf(votes, weight) };
}
