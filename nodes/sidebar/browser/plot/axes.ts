import type uPlot from 'uplot';
import type { Plot } from '../../server/plotting/drawing';
import { formatClock, formatNumber, text } from '../parts/texts';
import type { Extent } from './extents';
import type { Theme } from './theme';

const plain = (value: number): string => formatNumber(value, 14);

const DURATION_UNITS = [
  { unit: 'hours', seconds: 3600 },
  { unit: 'minutes', seconds: 60 },
  { unit: 'seconds', seconds: 1 },
];
const decades = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, at) => [1, 2, 5].map((step) => Number(`${step}e${from + at}`))).flat();
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const DAY_SECONDS = 86_400;
const DATE: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric' };

function xTicks({ axis, start }: Plot, [least, most]: Extent): { label: (x: number) => string; incrs: number[] } {
  if (axis === 'samples') return { label: plain, incrs: decades(0, 8) };
  if (axis === 'seconds') {
    const { unit, seconds } = DURATION_UNITS.find((each) => most >= 4 * each.seconds) ?? DURATION_UNITS[2];
    const steps = unit === 'minutes' ? [0.5, 1, 2, 5, 10, 15, 30, 60, 120] : decades(-4, 6);
    const incrs = steps.map((step) => step * seconds);
    const clock = (x: number): string =>
      start === undefined ? '' : `\n${formatClock(start + 1000 * x, seconds === 1)}`;
    return { label: (x) => text(`units.${unit}`, { amount: plain(x / seconds) }) + clock(x), incrs };
  }
  const seconds = (most - least) / 1000;
  const style: Intl.DateTimeFormatOptions =
    seconds > 2 * DAY_SECONDS ? DATE : { timeStyle: seconds > 300 ? 'short' : 'medium', hourCycle: 'h23' };
  const incrs = [...CLOCK_STEPS, ...decades(0, 4).map((days) => days * DAY_SECONDS)].map((step) => step * 1000);
  const isMidnight = (x: number): boolean => new Date(x).setHours(0, 0, 0, 0) === x;
  return { label: (x) => new Date(x).toLocaleString(undefined, isMidnight(x) ? DATE : style), incrs };
}

/** A route has a scale bar in their place. */
export function axesOf(plot: Plot, x: Extent, theme: Theme): uPlot.Axis[] {
  const { axis, states, start } = plot;
  if (axis === 'route') return [{ show: false }, { show: false }];
  const look = {
    stroke: theme.text,
    font: theme.font,
    grid: { stroke: theme.grid, width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  const { label, incrs } = xTicks(plot, x);
  return [
    {
      ...look,
      incrs,
      size: start === undefined ? 22 : 36,
      lineGap: 1.25,
      space: (_chart, _axis, _least, _most, pixels) => (axis === 'samples' ? 36 : 50) + Math.max(0, pixels - 300) / 25,
      values: (_, ticks) => ticks.map(label),
    },
    {
      ...look,
      ...(states && { incrs: decades(0, 4) }),
      space: (_chart, _axis, _least, _most, pixels) => (states ? 16 : 24 + Math.max(0, pixels - 200) / 15),
      values: (_, ticks) => ticks.map((y) => (states ? (states[y] ?? '') : plain(y))),
      size: (_, labels) => 8 + 6.3 * Math.max(...(labels ?? []).map((each) => each.length), 4),
    },
  ];
}
