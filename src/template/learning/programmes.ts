// Which groups of cycles are programmes, and which are mishaps or blips that happened more than once.
import { sum } from '../../base/sum';
import { type Match, matchSequence } from '../judging/match';
import { leastBy, median, spreadOut } from '../measuring/quantiles';
import { ENOUGH_SEQUENCES } from '../template';
import { alikeGroups, type Group, groupsOf, halved, type Likeness } from './grouping';
import type { History, PastCycle } from './history';
import { type Programme, programmeOf } from './programme';

/** What tells kinds apart among too few cycles to show a gap. */
const GROSSLY: Likeness = { length: Math.log(3), shape: 0.15 };
/** What a stray cycle's like may differ by: at least this, and a multiple of what the commonest programme's do. */
const CLOSELY = { length: 0.15, shape: 0.025, times: 2 };
/**
 * What looks like a programme gone wrong is one of its own if it is this common beside it. A longer or shorter run is
 * often meant, and a missing heater seldom.
 */
const COMMON = { atOtherLevel: 0.6, ofOtherLength: 0.25, least: 3 };
/** A blip is this much shorter and smaller than a programme. */
const BLIP = { length: 0.1, total: 0.03 };
const MOST_ASKED = 5;

const lengthOf = (group: Group): number => median(group.map(({ signal }) => signal.length));

/** A cycle's energy, or what stands for it. */
function totalOf({ lens }: History, group: Group): number {
  const heightOf = ({ average }: PastCycle): number =>
    sum(lens.scales.map(({ origin, size }, at) => Math.abs(average[at] - origin) / size));
  return median(group.map((cycle) => cycle.signal.length * heightOf(cycle)));
}

function isBlipBeside(history: History, group: Group, other: Group): boolean {
  const share = lengthOf(group) / lengthOf(other);
  return share < BLIP.length && totalOf(history, group) < BLIP.total * totalOf(history, other);
}

export function matchAmong(history: History, programmes: readonly Programme[], { sequence }: PastCycle): Match {
  const templates = programmes.map(({ template }) => template);
  return matchSequence(sequence, templates, { ...history.settings, band: undefined, sensitivity: 1 });
}

function isMishap(history: History, known: readonly Programme[], group: Group): boolean {
  const asked = spreadOut(group, MOST_ASKED);
  const mishaps = asked.filter((cycle) => {
    const { resembles, index, deviations } = matchAmong(history, known, cycle);
    if (!resembles) return false;
    const share = deviations[0].kind === 'level' ? COMMON.atOtherLevel : COMMON.ofOtherLength;
    return group.length < Math.max(COMMON.least, share * known[index].kept.length);
  });
  return 2 * mishaps.length >= asked.length;
}

function closely({ template: { norms } }: Programme): Likeness {
  const { length, shape, times } = CLOSELY;
  const spread = (norms?.seconds ?? norms?.samples)?.spread ?? 0;
  return { length: Math.max(length, times * spread), shape: Math.max(shape, times * (norms?.shape.median ?? 0)) };
}

function withoutKept(cycles: Group, programmes: readonly Programme[]): Group {
  const kept = new Set(programmes.flatMap((programme) => programme.kept.map(({ index }) => index)));
  return cycles.filter(({ index }) => !kept.has(index));
}

/** The programmes of the cycles, at most `most`. What is in none of them is odd. */
function found(history: History, cycles: Group, most: number): Programme[] {
  const commonestFirst = (groups: Group[]): Group[] =>
    groups.sort((a, b) => b.length - a.length || totalOf(history, b) - totalOf(history, a));
  const all = commonestFirst(
    cycles.length < ENOUGH_SEQUENCES ? alikeGroups(history, cycles, GROSSLY) : groupsOf(history, cycles),
  );
  const least = Math.min(all[0].length, 2);
  const solid = all.filter(({ length }) => length >= least);
  const programmes: Programme[] = [];
  const consider = (group: Group): void => {
    if (programmes.length >= most || solid.some((other) => isBlipBeside(history, group, other))) return;
    if (programmes.length === 0 || !isMishap(history, programmes, group)) programmes.push(programmeOf(history, group));
  };
  solid.forEach(consider);
  const strays = withoutKept(cycles, programmes).filter((cycle) => matchAmong(history, programmes, cycle).anomalous);
  commonestFirst(alikeGroups(history, strays, closely(programmes[0])))
    .filter(({ length }) => length > 1)
    .forEach(consider);
  return programmes;
}

/** Trusted cycles that fit no programme get their own, or widen the nearest once there are as many as may be. */
function withTrusted(history: History, programmes: readonly Programme[], most: number): Programme[] {
  const trusted = new Set(
    history.settings.trusted ? history.cycles.filter(({ index }) => history.settings.trusted?.[index]) : [],
  );
  const strays = withoutKept([...trusted], programmes);
  const all = [...programmes];
  const joining = new Map<number, PastCycle[]>();
  for (const group of alikeGroups(history, strays, closely(programmes[0]))) {
    const { index, score } = matchAmong(history, all, group[0]);
    const marked = group.map((cycle) => ({ ...cycle, trusted: true }));
    if (score > NEAR_SCORE && all.length < most) all.push(programmeOf(history, marked));
    else joining.set(index, [...(joining.get(index) ?? []), ...marked]);
  }
  return all.map((programme, index) => {
    const isTrusted = (cycle: PastCycle): boolean => trusted.has(history.cycles[cycle.index]);
    if (!joining.has(index) && !programme.kept.some(isTrusted)) return programme;
    const kept = programme.kept.map((cycle) => ({ ...cycle, trusted: isTrusted(cycle) }));
    return programmeOf(history, [...kept, ...(joining.get(index) ?? [])]);
  });
}

/** A trusted cycle up to this score widens a programme. One farther off would leave it without limits. */
const NEAR_SCORE = 8;

/** Cuts the largest programme in two until there are `count`, or none can be cut. */
function asMany(history: History, programmes: readonly Programme[], count: number): Programme[] {
  const all = [...programmes];
  const whole = new Set<Programme>();
  while (all.length < count && whole.size < all.length) {
    const largest = leastBy(
      all.filter((programme) => !whole.has(programme)),
      ({ kept }) => -kept.length,
    );
    const halves = halved(history, largest.kept);
    if (halves.length < 2) whole.add(largest);
    else all.splice(all.indexOf(largest), 1, ...halves.map((half) => programmeOf(history, half)));
  }
  return all;
}

/** The commonest first. */
export function programmesOf(history: History): Programme[] {
  const { clusters, maxClusters } = history.settings;
  const most = clusters === 'auto' ? maxClusters : clusters;
  const natural = found(history, history.cycles, most);
  const programmes = withTrusted(history, clusters === 'auto' ? natural : asMany(history, natural, clusters), most);
  return programmes.sort((a, b) => b.kept.length - a.kept.length);
}
