import type uPlot from 'uplot';
import { element } from '../../../common/forms/dom';
import { text } from '../parts/texts';
import { annotationsOf } from './annotations';
import { Cursor } from './cursor';
import { drawChart } from './draw-plot';
import { extentsOf } from './extents';
import { legendOf, type Picture } from './legend';
import { themeAt } from './theme';

export interface PlotOptions {
  heightFor(width: number): number;
  /** For a click or Enter, with the cycle under the cursor if there is one. */
  onOpen(cycle: number | undefined): void;
}

/** A plot with its cursor and legend. It keeps the focus while it is drawn anew. */
export class PlotView {
  readonly root = element('div', { className: 'dtw-plot' });
  readonly frame = element('div', { className: 'dtw-frame', tabIndex: 0, role: 'application' });
  private readonly legend = element('ul', { className: 'dtw-legend' });
  private readonly cursor = new Cursor();
  private chart?: uPlot;
  private shown = '';

  constructor(private readonly options: PlotOptions) {
    const { frame, cursor } = this;
    frame.append(cursor.root);
    this.root.append(frame, this.legend);
    frame.onclick = () => options.onOpen(cursor.stop?.cycle);
    frame.onblur = () => cursor.moveTo(undefined);
    frame.onkeydown = (event) => {
      if (event.key === 'Enter') frame.click();
      else if (!cursor.press(event)) return;
      event.preventDefault();
      event.stopPropagation();
    };
  }

  /** Call it once it is on the page, which gives it its width and its colours. */
  show(picture: Picture | undefined): void {
    const { frame, cursor } = this;
    this.root.hidden = !picture;
    const [width, theme] = [frame.clientWidth, themeAt(frame)];
    const size = { width, height: Math.round(this.options.heightFor(width)) };
    const fingerprint = JSON.stringify([picture, size, theme]);
    if (fingerprint === this.shown) return;
    this.shown = fingerprint;
    this.clear();
    if (!picture || width === 0) return;

    const { plot, title } = picture;
    const extents = extentsOf(plot, width / size.height);
    frame.ariaLabel = `${title}. ${text('plot.keys')}`;
    frame.style.height = `${size.height}px`;
    frame.classList.toggle('dtw-map', plot.axis === 'route');
    const { over } = (this.chart = drawChart(frame, plot, extents, size, theme));
    over.append(...annotationsOf(plot, extents, size));
    this.legend.replaceChildren(...legendOf(picture, theme));
    // The cursor outlives the chart, or a click that spans a redraw would be lost. uPlot lays itself out in a microtask.
    queueMicrotask(() => {
      cursor.root.style.cssText = over.style.cssText;
      cursor.show(picture, extents);
    });
  }

  /** uPlot listens to the window until it is destroyed. */
  clear(): void {
    this.chart?.destroy();
    this.chart = undefined;
  }
}
