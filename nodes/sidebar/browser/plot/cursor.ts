import { element } from '../../../common/forms/dom';
import { placed } from './annotations';
import { type Extents, shareOf } from './extents';
import type { Picture } from './legend';
import { type Stop, stopsOf } from './stops';

/** With Shift, or Page Up and Down, it crosses a plot in this many steps. */
const LEAPS = 10;

/** Tells the values under the mouse, or at the place that the keys have moved it to. */
export class Cursor {
  readonly root = element('div', { className: 'dtw-cursor' });
  private readonly readout = element('div', { className: 'dtw-readout', role: 'status' });
  private readonly marks = element('div');
  private stops: Stop[] = [];
  private extents: Extents = { x: [0, 1], y: [0, 1] };
  /** Whether the nearest stop is sought in both directions. */
  private isScattered = false;
  stop?: Stop;

  constructor() {
    this.root.append(this.marks, this.readout);
    this.root.onpointerleave = () => this.moveTo(undefined);
    this.root.onpointermove = ({ clientX, clientY }) => {
      const { left, bottom, width, height } = this.root.getBoundingClientRect();
      this.moveTo(this.nearest((clientX - left) / width, (bottom - clientY) / height));
    };
    this.moveTo(undefined);
  }

  /** It stays where it was, as a live plot is drawn anew every second. */
  show(picture: Picture, extents: Extents): void {
    const { stop } = this;
    this.extents = extents;
    this.stops = stopsOf(picture, extents.x);
    this.isScattered = picture.plot.axis === 'route' || this.stops[0]?.cycle !== undefined;
    this.moveTo(stop && this.nearest(shareOf(stop.x, extents.x), shareOf(stop.y ?? 0, extents.y)));
  }

  /** Returns whether the key was one of its own. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const { stops, stop } = this;
    const leap = Math.ceil(stops.length / LEAPS);
    const step = shiftKey ? leap : 1;
    const steps = { ArrowRight: step, ArrowLeft: -step, PageDown: leap, PageUp: -leap, End: Infinity, Home: -Infinity };
    if (!(key in steps)) return false;
    const by = steps[key as keyof typeof steps];
    const from = stop ? stops.indexOf(stop) : by > 0 ? -1 : stops.length;
    this.moveTo(stops[Math.min(Math.max(from + by, 0), stops.length - 1)]);
    return true;
  }

  moveTo(stop: Stop | undefined): void {
    const { readout, marks, extents } = this;
    this.stop = stop;
    readout.hidden = marks.hidden = !stop;
    if (!stop) return;
    const lines = stop.words();
    if (lines.join('') !== readout.textContent)
      readout.replaceChildren(...lines.map((line) => element('div', {}, line)));
    const share = shareOf(stop.x, extents.x);
    const isHigh = shareOf(stop.y ?? 0, extents.y) > 0.5;
    // It slides from the cursor's right to its left, so that it never leaves the plot.
    Object.assign(readout.style, {
      left: `${100 * share}%`,
      translate: `${-100 * share}%`,
      top: isHigh ? '' : '4px',
      bottom: isHigh ? '4px' : '',
    });
    marks.replaceChildren(
      ...(this.isScattered ? [] : [placed('dtw-hairline', { x: stop.x }, extents)]),
      ...(stop.y === undefined ? [] : [placed('dtw-spot', stop, extents)]),
    );
  }

  /** To a place that is given as shares of the plot's width and height. */
  private nearest(right: number, up: number): Stop | undefined {
    const { extents, isScattered, root } = this;
    const distanceOf = ({ x, y = 0 }: Stop): number =>
      Math.hypot(
        (shareOf(x, extents.x) - right) * (root.clientWidth || 1),
        isScattered ? (shareOf(y, extents.y) - up) * (root.clientHeight || 1) : 0,
      );
    return this.stops.reduce<Stop | undefined>(
      (best, each) => (best && distanceOf(best) <= distanceOf(each) ? best : each),
      undefined,
    );
  }
}
