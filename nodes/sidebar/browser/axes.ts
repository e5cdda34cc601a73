import type uPlot from 'uplot';
import type { Plot } from '../server/drawing';
import { formatNumber, text } from './texts';
import type { Theme } from './theme';

export type Extent = [least: number, most: number];

export const Y_AXIS_WIDTH = 56;
export const X_AXIS_HEIGHT = 26;

function extentOf(values: readonly number[], margin: number): Extent {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const room = least === most ? Math.max(1, Math.abs(least) * 1e-6) : (most - least) * margin;
  return [least - room, most + room];
}

/** `aspect` is the plot's width over its height. A route gets as many metres to a pixel east as north. */
export function extentsOf({ axis, lines, states }: Plot, aspect: number): { x: Extent; y: Extent } {
  const [xs, ys] = [lines.flatMap((line) => line.x), lines.flatMap((line) => line.y)];
  if (axis !== 'route') return { x: extentOf(xs, 0), y: states ? [-0.5, states.length - 0.5] : extentOf(ys, 0.06) };

  const middleAndSize = (values: number[]): Extent => {
    const [least, most] = extentOf(values, 0);
    return [(least + most) / 2, values.every((value) => value === values[0]) ? 1e-4 : (most - least) * 1.1];
  };
  const [[longitude, width], [latitude, height]] = [xs, ys].map(middleAndSize);
  const widthPerHeight = aspect / Math.max(0.01, Math.cos((latitude * Math.PI) / 180));
  const half = Math.max(height, width / widthPerHeight) / 2;
  return {
    x: [longitude - half * widthPerHeight, longitude + half * widthPerHeight],
    y: [latitude - half, latitude + half],
  };
}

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

function xTicks({ axis }: Plot, [least, most]: Extent): { label: (x: number) => string; incrs?: number[] } {
  if (axis === 'route')
    return { label: (longitude) => `${formatNumber(longitude - 360 * Math.round(longitude / 360), 9)}°` };
  if (axis === 'samples') return { label: plain, incrs: decades(0, 8) };
  if (axis === 'seconds') {
    const { unit, seconds } = DURATION_UNITS.find((each) => most >= 4 * each.seconds) ?? DURATION_UNITS[2];
    const incrs = decades(-4, 6).map((step) => step * seconds);
    return { label: (x) => text(`units.${unit}`, { amount: plain(x / seconds) }), incrs };
  }
  const seconds = (most - least) / 1000;
  const style: Intl.DateTimeFormatOptions =
    seconds > 2 * DAY_SECONDS
      ? { month: 'short', day: 'numeric' }
      : { timeStyle: seconds > 300 ? 'short' : 'medium', hourCycle: 'h23' };
  const incrs = [...CLOCK_STEPS, ...decades(0, 4).map((days) => days * DAY_SECONDS)].map((step) => step * 1000);
  return { label: (x) => new Date(x).toLocaleString(undefined, style), incrs };
}

export function axesOf(plot: Plot, x: Extent, theme: Theme): uPlot.Axis[] {
  const { axis, states } = plot;
  const look = {
    stroke: theme.text,
    font: theme.font,
    grid: { stroke: theme.grid, width: 1 },
    ticks: { show: false },
    gap: 5,
  };
  const { label, incrs } = xTicks(plot, x);
  const yLabel = (y: number): string => (states ? (states[y] ?? '') : axis === 'route' ? `${plain(y)}°` : plain(y));
  return [
    {
      ...look,
      ...(incrs && { incrs }),
      size: X_AXIS_HEIGHT,
      space: axis === 'samples' ? 36 : 48,
      values: (_, ticks) => ticks.map(label),
    },
    {
      ...look,
      ...(states && { incrs: decades(0, 4) }),
      space: states ? 16 : 28,
      values: (_, ticks) => ticks.map(yLabel),
      // A route's scale was worked out for a fixed width.
      size: (_, labels) =>
        axis === 'route' || !labels ? Y_AXIS_WIDTH : 10 + 6.5 * Math.max(...labels.map((each) => each.length), 2),
    },
  ];
}
