// The places on a plot at which the cursor can stop, and what it says there.
import type { Line, Plot } from '../../server/plotting/drawing';
import { dotted, formatClock, formatMoment, formatNumber, formatSpan, text } from '../parts/texts';
import type { Extent } from './extents';
import { labelOf, type Picture } from './legend';

/** Where there is no sequence to stop at. */
const EVEN_STOPS = 100;
const TOLD: readonly Line['role'][] = ['input', 'reference', 'template', 'spread', 'threshold'];
const MOST_TOLD = 8;

export interface Stop {
  readonly x: number;
  readonly y?: number;
  /** In a trend. */
  readonly cycle?: number;
  /** The first line says where it is. */
  words(): string[];
}

function valueIn({ states, unit }: Plot, y: number): string {
  return states ? states[Math.round(y)] : `${formatNumber(y, 4)} ${unit ?? ''}`.trimEnd();
}

/** Of a line whose x never falls. Undefined beyond its ends. */
function heightAt({ x, y }: Pick<Line, 'x' | 'y'>, place: number): number | undefined {
  const at = x.findLastIndex((each) => each <= place);
  if (at < 0 || place > x[x.length - 1]) return undefined;
  return x[at] === place ? y[at] : y[at] + ((y[at + 1] - y[at]) * (place - x[at])) / (x[at + 1] - x[at]);
}

function valueOf(line: Line, place: number, plot: Plot): string | undefined {
  const half = line.x.length / 2;
  const lower = { x: line.x.slice(half).reverse(), y: line.y.slice(half).reverse() };
  const upper = line.role === 'spread' ? { x: line.x.slice(0, half), y: line.y.slice(0, half) } : line;
  const high = heightAt(upper, place);
  if (high === undefined) return undefined;
  const low = line.role === 'spread' ? (heightAt(lower, place) ?? high) : high;
  return low === high ? valueIn(plot, high) : `${formatNumber(low, 4)} – ${valueIn(plot, high)}`;
}

function placeIn({ axis, start, phases }: Plot, x: number, [least, most]: Extent): string {
  if (axis === 'epoch') return formatMoment(x, true);
  const phase = phases.findLast(({ from, to }) => from <= x && x <= to);
  return dotted(
    axis === 'samples' ? text('plot.sample', { index: formatNumber(x) }) : formatSpan(x),
    start !== undefined && formatClock(start + 1000 * x, most - least < 3600),
    phase && text('plot.phase', { number: phase.number }),
  );
}

function stopsAlong(picture: Picture, extent: Extent): Stop[] {
  const { plot } = picture;
  const told = TOLD.flatMap((role) => plot.lines.filter((line) => line.role === role));
  const main = told.at(0) ?? plot.lines[plot.lines.length - 1];
  const own = main.role === 'input' ? main.x : [];
  const even = Array.from(
    { length: EVEN_STOPS + 1 },
    (_, at) => extent[0] + ((extent[1] - extent[0]) * at) / EVEN_STOPS,
  )
    .map((x) => (plot.axis === 'samples' ? Math.max(0, Math.floor(x)) : x))
    .filter((x) => !(x <= own[own.length - 1]));
  const wordsAt = (x: number): string[] =>
    (told.length > 0 ? told : [main]).flatMap((line) => {
      const value = valueOf(line, x, plot);
      return value === undefined ? [] : `${labelOf(line, picture)}: ${value}`;
    });
  return [...new Set([...own, ...even])].map((x) => ({
    x,
    y: heightAt(main, x),
    words: () => [placeIn(plot, x, extent), ...wordsAt(x).slice(0, MOST_TOLD)],
  }));
}

function stopsOnRoute(picture: Picture): Stop[] {
  const { lines } = picture.plot;
  const line = TOLD.map((role) => lines.find((each) => each.role === role)).find(Boolean) ?? lines[0];
  return line.x.map((x, at) => {
    const position = [line.y[at], x - 360 * Math.round(x / 360)].map((degrees) => `${degrees.toFixed(4)}°`).join(', ');
    return { x, y: line.y[at], words: () => [position, labelOf(line, picture)] };
  });
}

function stopsOfTrend(picture: Picture): Stop[] {
  const stops = picture.plot.lines.flatMap((line) =>
    (line.cycles ?? []).map((cycle, at) => {
      const [x, y] = [line.x[at], line.y[at]];
      return {
        x,
        y,
        cycle,
        words: () => [
          formatMoment(x),
          `${labelOf(line, picture)}: ${valueIn(picture.plot, Number((line.values?.[at] ?? y).toPrecision(3)))}`,
        ],
      };
    }),
  );
  return stops.sort((a, b) => a.x - b.x);
}

/** In the order in which the arrow keys visit them. */
export function stopsOf(picture: Picture, x: Extent): Stop[] {
  if (picture.plot.axis === 'route') return stopsOnRoute(picture);
  return picture.plot.lines.some(({ cycles }) => cycles) ? stopsOfTrend(picture) : stopsAlong(picture, x);
}
