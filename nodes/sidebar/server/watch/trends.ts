import type { Machine } from '../../../../src/stream/watch/machine';
import type { Cycle } from '../../../../src/stream/watch/memory/cycle';
import { ANOMALOUS_SCORE } from '../../../../src/template/judging/finding';
import { median } from '../../../../src/template/measuring/quantiles';
import type { Line } from '../plotting/drawing';
import { amountOf, cyclesByStart, secondsOfCycle } from './cycle-rows';
import { shownProgrammes } from './programme-cards';
import { isRematched, rematch } from './rematch';
import type { Change, Trend, TrendsPage } from './watch-report';

/** What one answer may take from Node-RED's thread to score the cycles that were never judged. */
const SCORING_MS = 10;
/** A change is told between this many cycles at either end. */
const COMPARED = { least: 3, most: 10 };
/** A change is told if it is about three standard errors, and large enough to matter. */
const CLEAR_CHANGE = { chances: 5.5, share: 0.02 };
/** A gross fault's score is drawn at this, so that it does not flatten the others. */
const HIGHEST_DRAWN = 4 * ANOMALOUS_SCORE;

/** Larger units, each with its size and the least value that is told in it. */
const LARGER: Record<string, [unit: string, size: number, from: number][]> = {
  s: [
    ['h', 3600, 18_000],
    ['min', 60, 300],
  ],
  Wh: [['kWh', 1000, 100]],
  m: [['km', 1000, 1000]],
};

interface Measured {
  readonly cycle: Cycle;
  readonly value: number;
  readonly programme?: number;
}

const isOdd = ({ cycle: { mark, verdict } }: Measured): boolean => (mark ? mark === 'faulty' : verdict === 'unusual');

function changeIn({ cluster: programme, y }: Line): Change | [] {
  const cycles = Math.min(Math.floor(y.length / 2), COMPARED.most);
  if (programme === undefined || cycles < COMPARED.least) return [];
  const [early, late] = [y.slice(0, cycles), y.slice(-cycles)].map(median);
  if (!(early > 0)) return [];
  // From one cycle to the next, wear is nothing and chance is all.
  const chance = median(y.slice(1).map((value, at) => Math.abs(value - y[at]))) / Math.sqrt(cycles);
  const isClear = Math.abs(late - early) > Math.max(CLEAR_CHANGE.chances * chance, CLEAR_CHANGE.share * early);
  return { programme, share: isClear ? late / early - 1 : 0, cycles };
}

function trendOf(of: Trend['of'], points: readonly Measured[], baseUnit?: string): Trend[] {
  if (points.length === 0) return [];
  const most = Math.max(...points.map(({ value }) => value));
  const [unit, size] = LARGER[baseUnit ?? '']?.find(([, , from]) => most >= from) ?? [baseUnit, 1];
  const lineOf = (role: Line['role'], own: readonly Measured[], cluster?: number): Line => ({
    ...{ role, cluster, cycles: own.map(({ cycle }) => cycle.cycle) },
    x: own.map(({ cycle }) => cycle.start),
    y: own.map(({ value }) => (of === 'score' ? Math.min(value, HIGHEST_DRAWN) : value / size)),
    values: own.map(({ value }) => value / size),
  });
  const sound = points.filter((point) => !isOdd(point));
  const lines = [...new Set(sound.map(({ programme }) => programme))].map((id) =>
    lineOf(
      'trend',
      sound.filter(({ programme }) => programme === id),
      id,
    ),
  );
  const changes = of === 'score' ? [] : lines.flatMap(changeIn);
  if (sound.length < points.length) lines.push(lineOf('odd', points.filter(isOdd)));
  const x = [points[0], points[points.length - 1]].map(({ cycle }) => cycle.start);
  if (of === 'score') lines.push({ role: 'limit', x, y: [ANOMALOUS_SCORE, ANOMALOUS_SCORE] });
  const plot = { axis: 'epoch' as const, channels: [], lines, spans: [], marks: [], phases: [], unit };
  return [{ of, plot, changes }];
}

/** Of one programme, or of all if `wanted` is none of them. */
export function trendsOf(machine: Machine, wanted: number | undefined, unit?: string): TrendsPage {
  const { programmes } = machine;
  const ids = [...shownProgrammes(machine).keys()].sort((a, b) => a - b);
  const chosen = ids.find((id) => id === wanted);
  const shownOf = ({ programme }: Cycle): number | undefined =>
    programme === null ? undefined : programmes.shownId(programme);
  const cycles = cyclesByStart(machine).filter((cycle) => chosen === undefined || shownOf(cycle) === chosen);
  const measured = (measure: (cycle: Cycle) => number | undefined): Measured[] =>
    cycles.flatMap((cycle) => {
      const value = measure(cycle);
      return value === undefined ? [] : { cycle, value, programme: shownOf(cycle) };
    });

  let pending = false;
  const deadline = performance.now() + SCORING_MS;
  const scores = measured((cycle) => {
    const mustWait = cycle.score === null && !isRematched(cycle, machine) && performance.now() > deadline;
    pending ||= mustWait;
    return mustWait ? undefined : (cycle.score ?? rematch(cycle, machine)?.score);
  });
  const latest = cycles.at(-1);
  const amountUnit = latest && amountOf(latest, unit)?.unit;
  const amounts = measured((cycle) => amountOf(cycle, unit)?.value);
  return {
    page: 'trends',
    programmes: ids.map((id) => ({ id, name: programmes.nameOf(id) })),
    programme: chosen,
    trends: [
      ...trendOf('duration', measured(secondsOfCycle), 's'),
      ...trendOf(latest?.metres === undefined ? 'energy' : 'length', amounts, amountUnit),
      ...trendOf('score', scores),
    ],
    pending,
  };
}
