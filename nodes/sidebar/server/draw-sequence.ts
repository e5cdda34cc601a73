// The nodes that answer each sequence by itself.
import { shapeOfSimplification } from '../../../src/output/shape';
import { type IndexRange, lengthOf, type Sequence } from '../../../src/sequence/sequence';
import type { DistanceView, SimplifyView } from '../../common/views/inspector';
import { addTemplate } from './draw-template';
import type { Drawing } from './drawing';
import { frameFor, type Outlook } from './frame';
import { PlotBuilder } from './plot-builder';

/** From halfway before a range's first point to halfway after its last, so that neighbours meet. */
function stretchOf(builder: PlotBuilder, sequence: Sequence, [first, last]: IndexRange): { from: number; to: number } {
  const place = (index: number): number =>
    builder.placeOf(sequence, Math.min(Math.max(index, 0), lengthOf(sequence) - 1));
  return { from: (place(first - 1) + place(first)) / 2, to: (place(last) + place(last + 1)) / 2 };
}

export function drawSimplification({ sequence, result, normalize }: SimplifyView, outlook: Outlook): Drawing {
  const builder = new PlotBuilder({ ...frameFor([sequence], [], outlook), normalize });
  builder.addSequence('input', sequence);
  const { steps } = shapeOfSimplification(result, sequence);
  const place = (index: number): number => builder.placeOf(sequence, index);
  builder.addSteps(result.ranges.map(([first, last], at) => ({ ...steps[at], from: place(first), to: place(last) })));
  return {
    plot: builder.toPlot(),
    headline: { key: 'simplified', values: { before: lengthOf(sequence), after: result.points.length } },
    facts: [{ key: 'distance', values: { distance: result.distance } }],
    notes: [],
  };
}

export function drawComparison(
  { sequence, distance, reference, template, match, matchedTopic }: DistanceView,
  outlook: Outlook,
): Drawing {
  const frame = frameFor(reference ? [sequence, reference] : [sequence], template ? [template] : [], outlook);
  const builder = new PlotBuilder(frame);
  builder.addSequence('input', sequence);
  if (reference) builder.addSequence('reference', reference);
  if (!template || !match) {
    const headline = distance === null ? { key: 'noTemplate' } : { key: 'distance', values: { distance } };
    return { plot: builder.toPlot(), headline, facts: [], notes: [] };
  }

  addTemplate(builder, template);
  // A phase can be off in both level and duration.
  for (const range of new Map(match.deviations.map(({ phase, range }) => [phase, range])).values()) {
    if (range && builder.axis === 'route') builder.addSequence('offending', sequence, { range });
    else if (range) builder.addSpan({ role: 'offending', ...stretchOf(builder, sequence, range) });
  }
  return {
    plot: builder.toPlot(),
    headline: match.anomalous ? { key: 'unusual', tone: 'bad' } : { key: 'usual', tone: 'good' },
    facts: [{ key: 'score', values: { distance: match.distance, score: match.score } }],
    notes: match.reasons,
    matchedTopic,
  };
}
