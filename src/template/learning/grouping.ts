// Which cycles belong together.
import { naturalGroups } from '../../search/cluster/natural-groups';
import type { Cycle } from '../measuring/outline';
import { leastBy, median, spreadOut } from '../measuring/quantiles';
import type { History, PastCycle } from './history';

export type Group = readonly PastCycle[];

/** All distances are taken among this many cycles at most, which keeps the time linear. */
const MOST_COMPARED = 64;
/** The others go by the middle distance to this many of a group. */
const MOST_ASKED = 5;
/** Programmes differ at least by this factor in length, or by this much in features, with warping or without. */
const LEAST = { length: Math.log(1.18), lengthInSteps: 2.5, shape: 0.03, timing: 0.06 };

export const lengthGap = (a: Cycle, b: Cycle): number => Math.abs(Math.log(a.signal.length / b.signal.length));

/** One way in which programmes can differ. */
interface View {
  readonly distance: (a: Cycle, b: Cycle) => number;
  readonly least: number;
}

function viewsOf({ lens, step }: History, group: Group): View[] {
  const stepShare = (step ?? 1) / median(group.map(({ signal }) => signal.length));
  const bins = group[0].features.length / lens.width;
  const unwarped = (a: Cycle, b: Cycle): number => {
    let total = 0;
    for (let bin = 0; bin < bins; bin++) total += lens.absolute.distance(a.features, bin, b.features, bin);
    return total / bins;
  };
  // Where readings are few, one more or less in a phase changes much.
  const grain = Math.max(stepShare, 1 / bins);
  return [
    { distance: lengthGap, least: Math.max(LEAST.length, Math.log1p(LEAST.lengthInSteps * stepShare)) },
    { distance: (a, b) => lens.distance(a.features, b.features), least: Math.max(LEAST.shape, grain / 2) },
    { distance: unwarped, least: Math.max(LEAST.timing, grain) },
  ];
}

function dividedBy({ distance, least }: View, group: Group): Group[] {
  const sample = spreadOut(group, MOST_COMPARED);
  const parts = naturalGroups(sample.length, (a, b) => distance(sample[a], sample[b]), least).map((part) =>
    part.map((at) => sample[at]),
  );
  if (parts.length === 1) return [group];
  const [sampled, asked] = [new Set(sample), parts.map((part) => ({ part, few: [...spreadOut(part, MOST_ASKED)] }))];
  for (const cycle of group.filter((each) => !sampled.has(each)))
    leastBy(asked, ({ few }) => median(few.map((other) => distance(cycle, other)))).part.push(cycle);
  return parts;
}

/** Divides at gaps in length, shape or timing, and each part again. Odd cycles stay with their nearest group. */
export function groupsOf(history: History, group: Group): Group[] {
  if (group.length < 4) return [group];
  history.work.attend(Math.min(group.length, MOST_COMPARED) ** 2 * group[0].features.length ** 2);
  for (const view of viewsOf(history, group)) {
    const parts = dividedBy(view, group);
    if (parts.length > 1) return parts.flatMap((part) => groupsOf(history, part));
  }
  return [group];
}

/** How unlike two cycles may be, and still be of one kind. */
export interface Likeness {
  readonly length: number;
  readonly shape: number;
}

/** For cycles too few to show a gap: each joins the first whose like it is. Past the most, they stay alone. */
export function alikeGroups({ lens }: History, cycles: Group, { length, shape }: Likeness): Group[] {
  const groups: PastCycle[][] = [];
  for (const cycle of cycles) {
    const isLike = ([first]: Group): boolean =>
      lengthGap(cycle, first) <= length && lens.distance(cycle.features, first.features) <= shape;
    const found = groups.slice(0, MOST_COMPARED).find(isLike);
    if (found) found.push(cycle);
    else groups.push([cycle]);
  }
  return groups;
}

/** Shape and length as one distance. */
export function unlikeness({ lens }: History, a: Cycle, b: Cycle): number {
  return lens.distance(a.features, b.features) + lengthGap(a, b) / 10;
}

/** `count` cycles that leave the others nearest to one of them, picked greedily: k-medoids without the swaps. */
export function medoidsOf(history: History, group: Group, count: number): Group {
  const sample = spreadOut(group, MOST_COMPARED);
  const table = sample.map(() => new Float64Array(sample.length));
  sample.forEach((a, row) => {
    for (let column = 0; column < row; column++)
      table[row][column] = table[column][row] = unlikeness(history, a, sample[column]);
  });
  const nearest = new Float64Array(sample.length).fill(Infinity);
  const left = new Set(sample.keys());
  return Array.from({ length: Math.min(count, sample.length) }, () => {
    const pick = leastBy([...left], (row) =>
      table[row].reduce((total, gap, at) => total + Math.min(gap, nearest[at]), 0),
    );
    left.delete(pick);
    table[pick].forEach((gap, at) => (nearest[at] = Math.min(nearest[at], gap)));
    return sample[pick];
  });
}

/** Cuts a group in two though it has no gap, for a user who asks for more. Its like stay together. */
export function halved(history: History, group: Group): Group[] {
  const seeds = medoidsOf(history, group, 2);
  const sides = group.map((cycle) => leastBy(seeds, (seed) => unlikeness(history, cycle, seed)));
  return seeds.map((seed) => group.filter((_, at) => sides[at] === seed)).filter(({ length }) => length > 0);
}
