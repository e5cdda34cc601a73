// A first look for a pattern at any level and size. Windows of several lengths are averaged into a few bins each,
// normalized, and compared with the pattern in the same form.
import { floats } from '../base/scratch';
import { windowCosts } from '../kernel';
import { normalized } from '../sequence/normalize';
import type { Space } from '../sequence/space';
import { LeastTree } from './least-tree';

const BINS = 24;
const BAND = 4;
/** The windows' lengths, as shares of the pattern's: from 0.57 to 1.76. */
const STRETCHES = Array.from({ length: 11 }, (_, step) => 1.12 ** (step - 5));

export type Scaling = 'z' | 'minmax';
export type Window = [start: number, end: number];

/** Averages of `width` points each, which need not be a whole number. */
function binned({ dimension }: Space, points: Float64Array, width: number, count: number): Float64Array {
  const bins = floats(count * dimension);
  for (let bin = 0; bin < count; bin++) {
    const [from, to] = [Math.round(bin * width), Math.round((bin + 1) * width)];
    for (let channel = 0; channel < dimension; channel++) {
      // Taken from the first value, a flat stretch stays exactly flat. Normalizing would blow its rounding up.
      const first = points[from * dimension + channel];
      let excess = 0;
      for (let at = from + 1; at < to; at++) excess += points[at * dimension + channel] - first;
      bins[bin * dimension + channel] = first + excess / (to - from);
    }
  }
  return bins;
}

/** The table cells that the first look takes, and about as many again for each window's normalizing. */
export function roughCells(patternLength: number, recordingLength: number): number {
  const bins = Math.min(BINS, patternLength);
  return Math.ceil((STRETCHES.length * recordingLength * bins ** 3) / patternLength);
}

/** The most promising windows first. None starts within half a window of an earlier one. */
export function* roughWindows(
  space: Space,
  pattern: Float64Array,
  recording: Float64Array,
  scaling: Scaling,
): Generator<Window, void> {
  const { dimension } = space;
  const [length, total] = [space.lengthOf(pattern), space.lengthOf(recording)];
  const patternBins = Math.min(BINS, length);
  const outline = normalized({ values: binned(space, pattern, length / patternBins, patternBins), dimension }, scaling);

  // Of the windows that start within one slot, only the best is kept.
  const slotWidth = length / patternBins;
  const scores = new Float64Array(Math.ceil(total / slotWidth)).fill(Infinity);
  const windows = new Int32Array(2 * scores.length);
  const sizes = STRETCHES.map((stretch) => Math.min(Math.max(Math.round(stretch * length), 2), total));
  for (const size of new Set(sizes)) {
    const count = Math.min(BINS, size);
    const width = size / count;
    const bins = size === count ? recording : binned(space, recording, width, Math.floor((total * count) / size));
    const steps = Math.max(count, patternBins);
    const costs = windowCosts({ space, outline, points: bins, length: count, scaling, band: BAND });
    for (let bin = 0; bin < costs.length; bin++) {
      const start = Math.round(bin * width);
      const slot = Math.floor(start / slotWidth);
      const score = costs[bin] / steps;
      if (score >= scores[slot]) continue;
      scores[slot] = score;
      windows[2 * slot] = start;
      windows[2 * slot + 1] = Math.round((bin + count) * width);
    }
  }

  for (const tree = new LeastTree(scores); tree.least < Infinity;) {
    const slot = tree.index;
    const window: Window = [windows[2 * slot], windows[2 * slot + 1]];
    const reach = Math.floor((window[1] - window[0]) / 2 / slotWidth);
    const [from, to] = [Math.max(slot - reach, 0), Math.min(slot + reach + 1, scores.length)];
    scores.fill(Infinity, from, to);
    tree.refresh(from, to);
    yield window;
  }
}
