// What is written on a plot. It is part of the page, not of the canvas, so it follows the theme and can be read aloud.
import { element } from '../../../common/forms/dom';
import type { Mark, Plot, PlottedPhase } from '../../server/plotting/drawing';
import { formatAmount, formatClock, text } from '../parts/texts';
import type { Size } from './draw-plot';
import { type Extents, metresHigh, shareOf } from './extents';

/** About what the y axis and the padding take of a plot's width, and what a digit needs. */
const PIXELS = { axis: 56, digit: 7 };

const percent = (share: number): string => `${100 * share}%`;

/** A point of the plot. Without `y`, a line through all of its height. */
export function placed(className: string, { x, y }: Pick<Mark, 'x' | 'y'>, extents: Extents, label = ''): HTMLElement {
  const share = shareOf(x, extents.x);
  const side = share > 0.5 ? 'dtw-leftward' : 'dtw-rightward';
  const made = element('div', { className: `${className} ${side}` }, ...(label ? [element('span', {}, label)] : []));
  made.style.left = percent(share);
  if (y !== undefined) made.style.bottom = percent(shareOf(y, extents.y));
  return made;
}

function phaseOf({ number, from, to, current }: PlottedPhase, { x }: Extents, { width }: Size): HTMLElement {
  const [left, right] = [from, to].map((edge) => Math.min(Math.max(shareOf(edge, x), 0), 1));
  const fits = (right - left) * (width - PIXELS.axis) >= PIXELS.digit * String(number).length;
  const className = current ? 'dtw-phase dtw-current' : 'dtw-phase';
  const made = element('div', { className }, element('span', {}, fits || current ? String(number) : ''));
  Object.assign(made.style, { left: percent(left), width: percent(right - left) });
  return made;
}

function markOf(mark: Mark, { start }: Plot, extents: Extents): HTMLElement {
  const { role, x, metres } = mark;
  const label =
    metres !== undefined
      ? text('plot.detour', { length: formatAmount({ value: Number(metres.toPrecision(2)), unit: 'm' }) })
      : role === 'end' && start !== undefined
        ? text('plot.end', { time: formatClock(start + 1000 * x) })
        : '';
  return placed(`dtw-mark-${role}`, mark, extents, label);
}

function scaleBar(extents: Extents, { width, height }: Size): HTMLElement {
  const metresAPixel = metresHigh(extents) / height;
  const most = (width / 4) * metresAPixel;
  const decade = 10 ** Math.floor(Math.log10(most));
  const metres = decade * ([5, 2].find((step) => step * decade <= most) ?? 1);
  const bar = element('div', { className: 'dtw-scale' }, formatAmount({ value: metres, unit: 'm' }));
  bar.style.width = `${metres / metresAPixel}px`;
  return bar;
}

export function annotationsOf(plot: Plot, extents: Extents, size: Size): HTMLElement[] {
  const marks = plot.marks.map((mark) => markOf(mark, plot, extents));
  if (plot.axis === 'route')
    return [...marks, scaleBar(extents, size), element('div', { className: 'dtw-north' }, text('plot.north'))];
  const unit = plot.unit ? [element('div', { className: 'dtw-unit' }, plot.unit)] : [];
  return [...unit, ...plot.phases.map((phase) => phaseOf(phase, extents, size)), ...marks];
}
