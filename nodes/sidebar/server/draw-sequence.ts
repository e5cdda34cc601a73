// The nodes that answer each sequence by itself.
import { shapeOfSimplification } from '../../../src/output/shape';
import { lengthOf } from '../../../src/sequence/sequence';
import type { DistanceView, HitsView, SimplifyView } from '../../common/views/inspector';
import { addDeviations } from './plotting/draw-deviations';
import { addTemplate } from './plotting/draw-template';
import type { Drawing } from './plotting/drawing';
import { frameFor, type Outlook } from './plotting/frame';
import { PlotBuilder } from './plotting/plot-builder';

export function drawSimplification({ sequence, result, normalize }: SimplifyView, outlook: Outlook): Drawing {
  const frame = frameFor([sequence], [], outlook);
  const builder = new PlotBuilder({ ...frame, normalize, unit: normalize === 'none' ? frame.unit : undefined });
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
  addDeviations(builder, sequence, match.deviations);
  return {
    plot: builder.toPlot(),
    headline: match.anomalous ? { key: 'unusual', tone: 'bad' } : { key: 'usual', tone: 'good' },
    facts: [{ key: 'score', values: { distance: match.distance, score: match.score } }],
    notes: match.reasons,
    matchedTopic,
  };
}

/** The first hit over its pattern, and the others behind it. */
export function drawHits({ hits, pattern }: HitsView, outlook: Outlook): Drawing {
  const [first, ...others] = hits;
  const alike = others.map(({ sequence }) => sequence).filter(({ dimension }) => dimension === pattern.dimension);
  const builder = new PlotBuilder(frameFor([first.sequence, pattern, ...alike], [], outlook));
  builder.addSequence('input', first.sequence);
  builder.addSequence('reference', pattern);
  for (const sequence of alike) builder.addSequence('member', sequence);
  return {
    plot: builder.toPlot(),
    headline: { key: 'hit', values: { distance: first.distance } },
    facts: [],
    notes: [],
    hits: hits.map(({ distance, start, sequence }) => ({ distance, start, from: sequence.times?.[0] })),
  };
}
