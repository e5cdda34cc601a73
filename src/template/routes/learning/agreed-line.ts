// The line that trips agree on. At even stations along a first line, each trip has one vote, however slowly it went.
import { sum } from '../../../base/sum';
import { clamp, leastBy } from '../../measuring/quantiles';
import { outline } from '../geometry/fewer-vertices';
import { evenly, Line, locate, pointsAlong } from '../geometry/line';
import { apart, between, centroid, type Position } from '../geometry/position';
import { lowMedian, lowQuantile } from '../geometry/low-quantile';
import type { Trip } from '../trips/trip';
import { blurOf, FINE_POINTS, type PlacedTrip, placeTrip } from './placed-trip';
import { supportAmong } from './seeding';

const MOST_VERTICES = 200;
/** In metres: below these, a receiver's noise is all that there is to see. */
const FINEST = { spacing: 10, bend: 4 };
/** Trips that start or end within this share of the route do so at the same place. */
const SAME_END = 0.05;
/** A trip whose fixes are this many times farther apart than the others' has cut a corner, and has no vote there. */
const LONGEST_GAP = 3;
/** The lead passes to another trip only if that is this much nearer to the rest. */
const CLEARLY_NEARER = 0.85;

interface Vote extends Position {
  readonly voter: number;
  readonly gap: number;
}

/** Without the bends that are smaller than `blur` metres. */
export function fineLine(points: readonly Position[], blur = 0): Line {
  const { metres } = new Line(points);
  return new Line(outline(points, Math.max(FINEST.bend, blur, metres / 10_000), MOST_VERTICES));
}

function votesAt(stations: readonly number[], trips: readonly PlacedTrip[]): Vote[][] {
  const votes = stations.map((): Vote[] => []);
  trips.forEach(({ waypoints, reached }, voter) => {
    locate(reached, stations).forEach(({ before, after, share }, station) => {
      if (stations[station] < reached[0] || stations[station] > reached[reached.length - 1]) return;
      const { x, y, z } = between(waypoints[before], waypoints[after], share);
      votes[station].push({ x, y, z, voter, gap: apart(waypoints[before], waypoints[after]) });
    });
  });
  return votes.map((given) => {
    const longest = LONGEST_GAP * lowMedian(given.map(({ gap }) => gap));
    return given.filter(({ gap }) => gap <= longest || longest === 0);
  });
}

/** The most central vote. Keeping to the trip that led before stops the line from hopping between parallel lanes. */
function leaderOf(votes: readonly Vote[], before: Vote | undefined): Vote {
  return leastBy(
    votes,
    (vote) => sum(votes.map((other) => apart(vote, other))) * (vote.voter === before?.voter ? CLEARLY_NEARER : 1),
  );
}

/** At each station that has votes, the average of those in the leader's lane. */
function agreedAmong(votes: readonly Vote[][]): (Position | undefined)[] {
  let last: Vote | undefined;
  const leaders = votes.map((given) => (given.length > 0 ? (last = leaderOf(given, last)) : undefined));
  // One width for the whole line: one that took in a second lane only here and there would make steps.
  const gaps = leaders.flatMap((leader, station) =>
    leader ? [lowMedian(votes[station].map((vote) => apart(leader, vote)))] : [],
  );
  const width = Math.max(2 * lowMedian(gaps), FINEST.spacing);
  return leaders.map(
    (leader, station) => leader && centroid(votes[station], (vote) => (1 + (apart(leader, vote) / width) ** 2) ** -2),
  );
}

/** The earliest start that enough trips share. It is moved on past the first third of those near it, which may only be circling. */
function usualStart(starts: number[], { metres }: Line): number {
  const earliest = starts.sort((a, b) => a - b)[supportAmong(starts.length) - 1];
  return Math.max(
    earliest,
    lowQuantile(
      starts.filter((start) => start <= earliest + SAME_END * metres),
      1 / 3,
    ),
  );
}

/** One round of voting. */
export function agreedLine(line: Line, trips: readonly Trip[]): Line {
  const placed = trips.map((trip) => placeTrip(line, trip));
  const from = usualStart(
    placed.map(({ reached }) => reached[0]),
    line,
  );
  const to = -usualStart(
    placed.map(({ reached }) => -reached[reached.length - 1]),
    line,
  );
  if (!(to > from)) return line;

  const stations = evenly(from, to, clamp(Math.round((to - from) / FINEST.spacing), 1, 2 * FINE_POINTS));
  const present = pointsAlong(line.vertices, line.alongs, stations);
  const votes = votesAt(stations, placed);
  const agreed = agreedAmong(votes).map((point, station) => point ?? present[station]);
  // A bend that is smaller than the trips' scatter, or slips between their fixes, is chance.
  const scatter = lowMedian(votes.flatMap((given, station) => given.map((vote) => apart(vote, agreed[station]))));
  return fineLine(agreed, Math.max(scatter, blurOf(trips)));
}
