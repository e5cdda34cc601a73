import type { WindowView } from '../../common/views/inspector';
import { addTemplate } from './draw-template';
import type { Drawing } from './drawing';
import { frameFor, type Outlook } from './frame';
import { PlotBuilder } from './plot-builder';
import { evenIndices, evenSample } from './thinning';

const MOST_MEMBERS = 30;
const MOST_WAITING = 15;
const MOST_CLUSTERS = 20;

/** The last window's sequences under its templates, and those that wait for the next. */
export function drawWindow({ kind, waiting, waitingCount, latest }: WindowView, outlook: Outlook): Drawing {
  const { sequences = [], labels = [], templates = [] } = latest ?? {};
  const all = [...sequences, ...waiting];
  const collecting = { key: 'collecting', values: { total: waitingCount } };
  if (all.length === 0) return { headline: collecting, facts: [], notes: [] };

  const builder = new PlotBuilder(frameFor(all, templates, outlook));
  const idOf = (index: number): number => templates[index].id ?? index + 1;
  const clusterOf = (index: number): number | undefined => (kind === 'cluster' ? idOf(index) : undefined);
  for (const at of evenIndices(0, sequences.length - 1, MOST_MEMBERS)) {
    builder.addSequence('member', sequences[at], { cluster: clusterOf(labels[at]) });
  }
  for (const sequence of evenSample(waiting, MOST_WAITING)) {
    if (sequence.dimension === all[0].dimension) builder.addSequence('waiting', sequence);
  }
  const drawn = templates.slice(0, MOST_CLUSTERS);
  drawn.forEach((template, index) => addTemplate(builder, template, clusterOf(index)));

  const plot = builder.toPlot();
  if (!latest) return { plot, headline: collecting, facts: [], notes: [] };
  const values = { ...(kind === 'cluster' && { clusters: templates.length }), total: latest.count };
  return {
    plot,
    headline: { key: kind, values },
    facts: [{ key: 'waiting', values: { total: waitingCount } }],
    notes: latest.proof ? [latest.proof] : [],
    clusters: kind === 'cluster' ? drawn.map(({ count }, index) => ({ id: idOf(index), size: count })) : undefined,
  };
}
