import type { SegmentView } from '../../common/views/segment-view';
import type { Drawing, Fact } from './plotting/drawing';
import { PlotBuilder } from './plotting/plot-builder';
import { factsOfReading } from './plotting/reading-facts';

function headlineOf({ open, last }: SegmentView): Fact {
  if (open) return { key: 'recording', values: { total: open.readings } };
  return { key: last ? 'between' : 'listening' };
}

/** The latest readings against the threshold, with the stretches that became sequences. */
export function drawSegments(view: SegmentView): Drawing {
  const { times, levels, threshold, spans, open } = view;
  const words = { headline: headlineOf(view), facts: factsOfReading(view), notes: [] };
  const known = [...times.keys()].filter((at) => Number.isFinite(levels[at]));
  if (known.length === 0) return words;

  const x = known.map((at) => times[at]);
  const [first, last] = [x[0], x[x.length - 1]];
  const builder = new PlotBuilder({
    axis: 'epoch',
    channels: [],
    channel: 0,
    normalize: 'none',
    hasStates: false,
    unit: view.unit,
  });
  builder.addLine('input', { x, y: known.map((at) => levels[at]) });
  if (threshold !== undefined) builder.addLine('threshold', { x: [first, last], y: [threshold, threshold] });
  for (const [from, to] of open ? [...spans, [open.start, last]] : spans) {
    if (to >= first) builder.addSpan({ role: 'stretch', from, to });
  }
  return { ...words, plot: builder.toPlot() };
}
