// What is wrong with a sequence that has not ended, by one programme.
import { sum } from '../../base/sum';
import { ANOMALOUS_SCORE, type Finding, scoreOf } from '../judging/finding';
import { largestDifference } from '../judging/stretches';
import type { Lens } from '../measuring/lens';
import { indexOfLeast, indexOfMost, median } from '../measuring/quantiles';
import { ENOUGH_SEQUENCES } from '../template';
import type { Course, Guide, Rise } from './course';
import { PACE_COST, type Track } from './track';

/** The cost that is allowed: a multiple of the usual one a little later, some for each bin, and an odd reading or two. */
const COST = {
  times: 2,
  lookAhead: 0.05,
  plus: 0.01,
  plusForOne: 0.12,
  plusBins: 0.5,
  plusReadings: 1.5,
  perBinIfUnknown: 0.04,
};
/** A rise may be later than the latest by a share of the course and of its start, if few were seen, or by a multiple of its range. */
const LATE = { share: 0.015, shareForOne: 0.1, ofStartForOne: 0.5, ranges: 1, bins: 1 };
/** Too little is under a share of the least that an example had somewhat earlier, by a share of a whole example's. */
const TOTAL = { share: 0.6, earlier: 0.8, ofWhole: 0.08, ofWholeForOne: 0.6 };
/** A sequence is stuck if it has been this steady, in features, and has fallen behind by this share of the course. */
const STUCK = { steady: 0.08, behind: 0.1 };

/** The longest that a sequence may run. */
export const longestOf = ({ extent, spread }: Course, sensitivity: number): number =>
  extent * Math.exp((ANOMALOUS_SCORE * spread) / sensitivity);

/** From 1 for a single sequence towards 0. */
const doubtOf = ({ template: { count } }: Course): number =>
  count < ENOUGH_SEQUENCES ? 1 / Math.sqrt(count) : 1 / count;

export function overdue({ extent, spread, hold }: Course, elapsed: number): Finding {
  const score = scoreOf(Math.log((elapsed + hold) / extent), spread);
  return { about: 'overdue', score, value: elapsed, usual: extent - hold };
}

function costScore({ course, count, costs, positions, size }: Track): number {
  const { bins, template } = course;
  const curve = template.norms?.following ?? [];
  const ahead = count + Math.ceil(COST.lookAhead * bins);
  const ifUnknown = COST.perBinIfUnknown * ahead;
  const seen = curve.length > 0 ? curve[Math.min(ahead, curve.length - 1)] * Math.max(count / bins, 1) : ifUnknown;
  // A few cycles that are unlike each other would excuse anything, and so hide the faults of every other programme.
  const usual = template.learning ? Math.min(seen, ifUnknown) : seen;
  const oddReadings = COST.plusBins + (COST.plusReadings * (course.byTime ? course.hold : 1)) / size;
  const allowed = COST.times * usual + count * (COST.plus + COST.plusForOne * doubtOf(course)) + oddReadings;
  // Running on after an example has ended is for the clock to judge.
  const least = Math.min(
    ...course.guides.map(
      (guide, at) => costs[at] - (positions[at] === guide.count - 1 ? PACE_COST * Math.max(count - guide.count, 0) : 0),
    ),
  );
  return scoreOf(ANOMALOUS_SCORE * least, allowed);
}

/** It has fallen so far behind its nearest example that it is going to be overdue. */
function delayScore({ course, count, costs, positions }: Track): number {
  const nearest = indexOfLeast(costs);
  const [passed, { count: whole }] = [positions[nearest] + 1, course.guides[nearest]];
  // That the example is a long one does not count against the sequence.
  const expected = Math.min(whole, course.bins) + count - passed;
  return passed < whole ? scoreOf(Math.log(Math.max(expected, 1) / course.bins), course.spread) : 0;
}

/** States that the programme is never in. */
function strangeStates({ course, smooth, count, size }: Track, { width }: Lens): Finding[] {
  return (course.template.norms?.average ?? []).flatMap(({ median: usual, spread }, channel) => {
    const first = usual === 0 ? smooth.findIndex((share, at) => at % width === channel && share > 0) : -1;
    if (first < 0) return [];
    const value = smooth.reduce((total, share, at) => total + (at % width === channel ? share : 0), 0) / course.bins;
    return [
      {
        about: 'level',
        score: scoreOf(value, spread),
        channel,
        value,
        usual,
        span: [Math.floor(first / width) * size, count * size],
      },
    ];
  });
}

function levelsOf({ smooth }: Track, { width }: Lens, channel: number, from: number = 0): number[] {
  return smooth.filter((_, at) => at % width === channel && at >= from * width);
}

function awaited(track: Track, lens: Lens, rise: Rise): Finding | undefined {
  const { course, count, size, smooth } = track;
  const { channel, line, earliest, usual, latest, level } = rise;
  if (count <= latest + LATE.bins) return undefined;
  for (let at = channel; at < smooth.length; at += lens.width) if (smooth[at] >= line) return undefined;
  const share = LATE.share + LATE.shareForOne * doubtOf(course);
  const ofStart = LATE.ofStartForOne * doubtOf(course) * latest;
  const grace = LATE.bins + Math.max(share * course.bins + ofStart, LATE.ranges * (latest - earliest));
  const score = scoreOf(ANOMALOUS_SCORE * (count - latest), grace);
  const value = median(levelsOf(track, lens, channel, Math.floor(usual)));
  return { about: 'awaited', score, channel, value, usual: level, span: [usual * size, count * size] };
}

/** Warping passes over a short heating at little cost, but the total shows that it is missing. */
function tooLittle(track: Track, lens: Lens, { channel }: Rise): Finding | undefined {
  const { course, count, size } = track;
  const { width } = lens;
  const { origin } = lens.scales[channel];
  const totalOf = ({ features }: Guide, bins: number): number => {
    let total = 0;
    for (let at = channel; at < Math.min(bins * width, features.length); at += width)
      total += lens.level(features[at], channel) - origin;
    return total;
  };
  const leastBy = (bins: number): number => Math.min(...course.guides.map((guide) => totalOf(guide, bins)));
  const total = sum(levelsOf(track, lens, channel).map((level) => level - origin));
  const least = leastBy(Math.floor(TOTAL.earlier * count));
  if (total >= least) return undefined;
  const ofWhole = TOTAL.ofWhole + TOTAL.ofWholeForOne * doubtOf(course);
  const score = scoreOf(
    ANOMALOUS_SCORE * (least - total),
    Math.max((1 - TOTAL.share) * least, ofWhole * leastBy(Infinity)),
  );
  const usual = median(course.guides.map((guide) => totalOf(guide, count)));
  return {
    about: 'level',
    score,
    channel,
    value: origin + total / count,
    usual: origin + usual / count,
    span: [0, count * size],
  };
}

/** Why a score is high: the sequence stands still, or some stretch of it is off. */
function explained(track: Track, lens: Lens, score: number, little?: Finding): Finding {
  const { course, count, size, costs, positions } = track;
  const { width } = lens;
  const nearest = indexOfLeast(costs);
  const guide = course.guides[nearest];
  const usualFeatures = Float64Array.from(guide.features);
  const smooth = Float64Array.from(track.smooth);
  const features = lens.features(smooth);
  let since = count - 1;
  while (since > 0 && lens.absolute.distance(features, since - 1, features, count - 1) < STUCK.steady) since--;
  const behind = Math.min(count - 1 - positions[nearest], count - since);
  if (behind >= Math.max(STUCK.behind * course.bins, 2)) {
    const last = smooth.subarray(-width);
    const heldAt = lens.states ? indexOfMost(last) : median(levelsOf(track, lens, 0, since));
    // How long the example stays at about that level from there.
    const isLevel = (at: number): boolean =>
      lens.absolute.distance(usualFeatures, at, features, count - 1) < 2 * STUCK.steady;
    const start = Math.min(since + 1, positions[nearest]);
    let stays = 1;
    while (stays < count - since - behind && start + stays < guide.count && isLevel(start + stays)) stays++;
    const [value, usual] = [(count - since) * size, stays * size];
    return { about: 'stuck', score, value, usual, heldAt, span: [since * size, count * size] };
  }
  if (little) return little;

  const passed = usualFeatures.subarray(0, (positions[nearest] + 1) * width);
  const example = { smooth: passed.map((feature, at) => lens.level(feature, at % width)), features: passed };
  const { from, to, ...difference } = largestDifference(
    lens,
    { smooth, features },
    example,
    Math.ceil(STUCK.behind * count),
  );
  return { about: 'level', score, ...difference, span: [from * size, to * size] };
}

/** The finding that tells best what is wrong, if a score is above `limit`. It changes only when a bin closes. */
export function warningOf(track: Track, limit: number): (() => Finding) | undefined {
  const { lens, rises } = track.course;
  if (!lens || track.count === 0) return undefined;
  const late = rises.flatMap((rise) => awaited(track, lens, rise) ?? []);
  const little = lens.states ? [] : rises.flatMap((rise) => tooLittle(track, lens, rise) ?? []);
  const strange = lens.states ? strangeStates(track, lens).filter(({ score }) => score > limit) : [];
  const score = Math.max(
    costScore(track),
    delayScore(track),
    ...[...strange, ...late, ...little].map((finding) => finding.score),
  );
  if (score <= limit) return undefined;
  const plain = [...strange, ...late].at(0);
  return () =>
    plain
      ? { ...plain, score }
      : explained(
          track,
          lens,
          score,
          little.find((finding) => finding.score === score),
        );
}
