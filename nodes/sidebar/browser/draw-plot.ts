/*! Includes uPlot, copyright Leon Sorokin, under the MIT licence: see uplot.LICENSE beside this file. */
import uPlot from 'uplot';
import type { Line, Plot } from '../server/drawing';
import { axesOf, extentsOf, X_AXIS_HEIGHT, Y_AXIS_WIDTH } from './axes';
import { LAYERS, type Look, lookOf, lookOfSpan, type Theme } from './theme';

const LEAST_HEIGHT = 150;
const PADDING = { top: 8, right: 18 };

type Stroke = Pick<Line, 'x' | 'y'> & { readonly look: Look; readonly dotted?: boolean };

function pathOf(chart: uPlot, { x, y, dotted }: Stroke): Path2D {
  const points = x.map((_, at) => [chart.valToPos(x[at], 'x', true), chart.valToPos(y[at], 'y', true)]);
  const path = new Path2D();
  for (const [left, top] of points) path.lineTo(left, top);
  const radius = 1.5 * devicePixelRatio;
  for (const [left, top] of dotted || x.every((each) => each === x[0]) ? points : []) {
    path.moveTo(left + radius, top);
    path.arc(left, top, radius, 0, 2 * Math.PI);
  }
  return path;
}

function seriesOf(stroke: Stroke): uPlot.Series {
  const { colour, width, dash } = stroke.look;
  return {
    facets: [{ scale: 'x' }, { scale: 'y' }],
    ...(width > 0
      ? { stroke: colour, width, dash: dash?.map((length) => length * devicePixelRatio) }
      : { fill: colour }),
    paths: (chart) => ({ [width > 0 ? 'stroke' : 'fill']: pathOf(chart, stroke) }),
  };
}

/** Every line has x values of its own, and a route's go back and forth, so this uses uPlot's scatter mode. */
export function drawChart(parent: HTMLElement, plot: Plot, theme: Theme, mostHeight: number): uPlot {
  const width = parent.clientWidth;
  const height = Math.round(Math.max(LEAST_HEIGHT, Math.min(width * 0.8, mostHeight)));
  const { x, y } = extentsOf(plot, (width - Y_AXIS_WIDTH - PADDING.right) / (height - X_AXIS_HEIGHT - PADDING.top));
  const spans = plot.spans.map(({ role, from, to }): Stroke => ({
    x: [from, to, to, from],
    y: [y[0], y[0], y[1], y[1]],
    look: lookOfSpan(role, theme),
  }));
  const crowded = plot.lines.some(({ role }) => role === 'member');
  const lines = plot.lines
    .toSorted((a, b) => LAYERS.indexOf(a.role) - LAYERS.indexOf(b.role))
    .flatMap((line): Stroke[] => {
      const look = lookOf(line.role, line.cluster, theme);
      const stroke = { ...line, look, dotted: plot.axis === 'route' && line.role === 'template' };
      // A rim lifts a template off the many lines of its own colour.
      const rim = { ...stroke, look: { colour: theme.background, width: look.width + 2.5 } };
      return crowded && line.role === 'template' ? [rim, stroke] : [stroke];
    });
  const strokes = [...spans, ...lines];
  const options: uPlot.Options = {
    mode: 2,
    width,
    height,
    padding: [PADDING.top, PADDING.right, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: () => x }, y: { range: () => y } },
    axes: axesOf(plot, x, theme),
    series: [{}, ...strokes.map(seriesOf)],
  };
  const data = [null, ...strokes.map((stroke) => [stroke.x, stroke.y])];
  return new uPlot(options, data as unknown as uPlot.AlignedData, parent);
}
