/*! Includes uPlot, copyright Leon Sorokin, under the MIT licence: see uplot.LICENSE beside this file. */
import uPlot from 'uplot';
import type { Line, Plot } from '../../server/plotting/drawing';
import { axesOf } from './axes';
import { type Extents, metresHigh } from './extents';
import { LAYERS, type Look, lookOf, lookOfSpan, type Theme } from './theme';

/** The top has room for the unit and the phases' numbers. */
const PADDING: uPlot.Padding = [22, 16, 0, 0];

export interface Size {
  readonly width: number;
  readonly height: number;
}

type Stroke = Pick<Line, 'x' | 'y'> & { readonly look: Look };

function pathsOf(chart: uPlot, { x, y, look: { width, dot } }: Stroke): { stroke?: Path2D; fill?: Path2D } {
  const points = x.map((_, at) => [chart.valToPos(x[at], 'x', true), chart.valToPos(y[at], 'y', true)]);
  const [line, dots] = [new Path2D(), new Path2D()];
  for (const [left, top] of points) line.lineTo(left, top);
  const radius = (dot ?? (x.every((each) => each === x[0]) && width > 0 ? 2 : 0)) * devicePixelRatio;
  if (radius === 0) return width > 0 ? { stroke: line } : { fill: line };
  for (const [left, top] of points) {
    dots.moveTo(left + radius, top);
    dots.arc(left, top, radius, 0, 2 * Math.PI);
  }
  return { fill: dots, ...(width > 0 && { stroke: line }) };
}

function seriesOf(stroke: Stroke): uPlot.Series {
  const { colour, width, dash } = stroke.look;
  return {
    facets: [{ scale: 'x' }, { scale: 'y' }],
    fill: colour,
    ...(width > 0 && {
      stroke: colour,
      width,
      cap: dash ? 'butt' : 'round',
      dash: dash?.map((length) => length * devicePixelRatio),
    }),
    paths: (chart) => pathsOf(chart, stroke),
  };
}

function strokesOf(plot: Plot, extents: Extents, { height }: Size, theme: Theme): Stroke[] {
  const [bottom, top] = extents.y;
  const spans = plot.spans.map(({ role, from, to }): Stroke => ({
    x: [from, to, to, from],
    y: [bottom, bottom, top, top],
    look: lookOfSpan(role, theme),
  }));
  const crowded = plot.lines.some(({ role }) => role === 'member');
  const lines = plot.lines
    .toSorted((a, b) => LAYERS.indexOf(a.role) - LAYERS.indexOf(b.role))
    .flatMap((line): Stroke[] => {
      const look = lookOf(line.role, line.cluster, theme);
      if (line.metres) return [{ ...line, look: { ...look, width: (2 * line.metres * height) / metresHigh(extents) } }];
      // A rim lifts a template off the many lines of its own colour.
      const rim = { ...line, look: { colour: theme.background, width: look.width + 2.5 } };
      return [...(crowded && line.role === 'template' ? [rim] : []), { ...line, look }];
    });
  return [...spans, ...lines];
}

/** Every line has x values of its own, and a route's go back and forth, so this uses uPlot's scatter mode. */
export function drawChart(parent: HTMLElement, plot: Plot, extents: Extents, size: Size, theme: Theme): uPlot {
  const strokes = strokesOf(plot, extents, size, theme);
  const options: uPlot.Options = {
    mode: 2,
    ...size,
    padding: plot.axis === 'route' ? [0, 0, 0, 0] : PADDING,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: () => extents.x }, y: { range: () => extents.y } },
    axes: axesOf(plot, extents.x, theme),
    series: [{}, ...strokes.map(seriesOf)],
  };
  const data = [null, ...strokes.map((stroke) => [stroke.x, stroke.y])];
  return new uPlot(options, data as unknown as uPlot.AlignedData, parent);
}
